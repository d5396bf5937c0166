"""The equations, and the engine that runs one."""
