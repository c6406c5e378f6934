// @ts-check
// Changes an element's content by touching only the nodes that differ. The rest keep their style, their
// layout and the keyboard's focus.

// biome-ignore lint/correctness/noUnusedVariables: the program calls it.
var patchHtml = (() => {
  const parsed = document.createElement("template");

  /** @param {Element} shown @param {Element} wanted */
  function patchAttributes(shown, wanted) {
    for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
    for (const name of wanted.getAttributeNames()) {
      const value = `${wanted.getAttribute(name)}`;
      if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
    }
  }

  /** @param {ChildNode} shown @param {ChildNode} wanted */
  function patchNode(shown, wanted) {
    if (shown.isEqualNode(wanted)) return;
    if (shown.nodeName !== wanted.nodeName) shown.replaceWith(wanted);
    else if (shown instanceof Element && wanted instanceof Element) {
      patchAttributes(shown, wanted);
      patchChildren(shown, wanted);
    } else shown.nodeValue = wanted.nodeValue;
  }

  /** @param {Element} shown @param {ParentNode} wanted */
  function patchChildren(shown, wanted) {
    let [old, fresh] = [shown.firstChild, wanted.firstChild];
    while (old || fresh) {
      const [nextOld, nextFresh] = [old?.nextSibling ?? null, fresh?.nextSibling ?? null];
      if (old && fresh) patchNode(old, fresh);
      else if (fresh) shown.append(fresh);
      else old?.remove();
      [old, fresh] = [nextOld, nextFresh];
    }
  }

  return (/** @type {Element} */ element, /** @type {string} */ html) => {
    parsed.innerHTML = html;
    patchChildren(element, parsed.content);
  };
})();
