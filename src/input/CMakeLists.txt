slabflux_module(input slabflux_text slabflux_case slabflux_conditions)

# Embeds the zones and the plate, so that the program runs from anywhere.
foreach(name IN ITEMS zones/syracuse2010.yaml zones/fits.yaml plates/typical.yaml)
  set(input_file ${PROJECT_SOURCE_DIR}/inputs/${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${input_file})
  file(READ ${input_file} input_text)
  file(CONFIGURE OUTPUT ${name}.inc CONTENT "R\"yaml(@input_text@)yaml\"\n" @ONLY)
endforeach()
target_include_directories(slabflux_input PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
