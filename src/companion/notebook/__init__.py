"""What the notebooks use to take parameters, show results and save them."""
