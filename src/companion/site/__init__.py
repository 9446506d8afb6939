"""Copying the book's sources and building its website."""
