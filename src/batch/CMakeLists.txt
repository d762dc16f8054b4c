slabflux_module(batch slabflux_output)
target_link_libraries(slabflux_batch PRIVATE MPI::MPI_CXX nlohmann_json::nlohmann_json)
