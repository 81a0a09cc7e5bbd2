"""A short concrete pier in the soil, for any structure that stands on one."""
