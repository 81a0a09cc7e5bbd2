"""A round or square concrete pier under a pole."""
