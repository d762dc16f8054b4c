slabflux_module(column slabflux_equilibrium slabflux_conditions)
target_link_libraries(slabflux_column PRIVATE PkgConfig::PETSC MPI::MPI_CXX)
