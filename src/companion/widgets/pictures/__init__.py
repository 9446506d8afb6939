"""Each picture's traits and its still figures. The browser draws it with js/pictures."""
