# The equilibrium as other codes link it. Being shared, it brings its own dependencies and the C++
# runtime, so that a C or Fortran project needs neither a C++ compiler nor their headers.
add_library(slabflux_library SHARED c_interface.cpp)
add_library(slabflux::equilibrium ALIAS slabflux_library)
target_link_libraries(slabflux_library PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,slabflux_equilibrium>)
target_compile_features(slabflux_library INTERFACE cxx_std_20)
set_target_properties(slabflux_library PROPERTIES
  EXPORT_NAME equilibrium
  OUTPUT_NAME slabflux_equilibrium
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(LINUX)
  target_link_options(slabflux_library PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  set_property(TARGET slabflux_library PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/*)
target_sources(slabflux_library
  PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR}/include FILES ${headers})
