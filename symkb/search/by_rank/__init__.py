"""The searches by rank, in the three steps of Göktaş and Hereman. Begin with `symmetries`."""
