find_package(ZLIB REQUIRED)
slabflux_module(output slabflux_column slabflux_input)
target_link_libraries(slabflux_output PRIVATE
  hdf5::hdf5_hl hdf5::hdf5 MPI::MPI_CXX nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(slabflux_output PUBLIC SLABFLUX_VERSION="${PROJECT_VERSION}")
