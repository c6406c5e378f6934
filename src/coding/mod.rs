//! Channel codes: their structure, their encoders and their decoders.
