"""Simulation of systems that reconfigure: states, modes, events and a failure criterion."""
