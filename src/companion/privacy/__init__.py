"""What a scheme is, and the audit that judges one by running it along every path."""
