"""Replay the recorded MATLAB runs through the public interface, and score how closely they are followed."""
