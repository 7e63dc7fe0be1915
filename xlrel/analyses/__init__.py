"""What is worked out from a finished prediction: the range of its guesses, and studies."""
