# parsegen_generate(<target> <grammar> [OUTPUT <header>] [NAMESPACE <name>] [OPTIONS <flag>...])
#
# Lets <target> include a parser for <grammar>, which is generated again whenever that changes.
# The header is <stem>_parser.hpp unless OUTPUT names it. OPTIONS go to `parsegen generate`.
function(parsegen_generate target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "OUTPUT;NAMESPACE" "OPTIONS")
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "parsegen_generate: put flags after OPTIONS: ${given_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(grammar "${grammar}" ABSOLUTE)
  if(NOT DEFINED given_OUTPUT)
    get_filename_component(stem "${grammar}" NAME_WLE)
    set(given_OUTPUT "${stem}_parser.hpp")
  endif()
  if(DEFINED given_NAMESPACE)
    list(APPEND given_OPTIONS --namespace "${given_NAMESPACE}")
  endif()
  set(base "${CMAKE_CURRENT_BINARY_DIR}/${target}_parsers")
  get_filename_component(header "${given_OUTPUT}" ABSOLUTE BASE_DIR "${base}")
  get_filename_component(folder "${header}" DIRECTORY)
  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND parsegen::parsegen generate "${grammar}" -o "${header}" ${given_OPTIONS}
    DEPENDS "${grammar}" parsegen::parsegen
    COMMENT "Generating ${given_OUTPUT}" VERBATIM)
  target_sources(${target} PRIVATE "${header}")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${base};${folder}>")
  target_compile_features(${target} PUBLIC cxx_std_17)
endfunction()
