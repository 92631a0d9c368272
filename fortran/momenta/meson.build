momenta_sources = files('events.f90', 'four_vectors.f90', 'invariants.f90', 'repair.f90')
