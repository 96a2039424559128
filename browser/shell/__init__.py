"""What every area shares: the store, the languages, addresses, headers and error pages."""
