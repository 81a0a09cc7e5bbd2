"""The one load record, its signs and its combinations."""
