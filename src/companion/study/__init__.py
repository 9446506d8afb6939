"""Computations that only the book's pages need."""
