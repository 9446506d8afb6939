"""The protocol on bytes: the query, the server's answer, and decoding."""
