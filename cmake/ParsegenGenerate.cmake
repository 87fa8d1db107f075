# Functions keep the policies of the place that defines them, whatever their caller has set.
cmake_policy(VERSION 3.22)

# parsegen_generate(<target> <grammar> [OUTPUT <header>] [NAMESPACE <name>] [OPTIONS <flag>...])
#
# Lets <target> include a parser for <grammar>, which is generated again whenever that or its
# baseline changes. The header is <stem>_parser.hpp unless OUTPUT names it. OPTIONS go to
# `parsegen generate`.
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
  get_target_property(taken ${target} PARSEGEN_HEADERS)
  if(given_OUTPUT IN_LIST taken)
    message(FATAL_ERROR "parsegen_generate: ${target} already has a header ${given_OUTPUT}; "
      "name another with OUTPUT")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY PARSEGEN_HEADERS "${given_OUTPUT}")
  _parsegen_resolve_baseline(given_OPTIONS baseline)
  if(DEFINED given_NAMESPACE)
    list(APPEND given_OPTIONS --namespace "${given_NAMESPACE}")
  endif()
  set(base "${CMAKE_CURRENT_BINARY_DIR}/${target}_parsers")
  get_filename_component(header "${given_OUTPUT}" ABSOLUTE BASE_DIR "${base}")
  get_filename_component(folder "${header}" DIRECTORY)
  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND parsegen::parsegen generate "${grammar}" -o "${header}" ${given_OPTIONS}
    DEPENDS "${grammar}" ${baseline} parsegen::parsegen
    COMMENT "Generating ${given_OUTPUT}" VERBATIM)

  # CMake gives a custom command only to targets of its own folder, so others get a go-between.
  get_target_property(home ${target} BINARY_DIR)
  if(NOT home STREQUAL CMAKE_CURRENT_BINARY_DIR)
    string(SHA1 hash "${given_OUTPUT}")
    string(SUBSTRING ${hash} 0 8 hash)
    add_custom_target(${target}_parser_${hash} DEPENDS "${header}")
    add_dependencies(${target} ${target}_parser_${hash})
    set_source_files_properties("${header}" TARGET_DIRECTORY ${target} PROPERTIES GENERATED ON)
  endif()
  target_sources(${target} PRIVATE "${header}")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${base};${folder}>")
  target_compile_features(${target} PUBLIC cxx_std_17)
endfunction()

# Makes the path after `--baseline` absolute, and returns it. As with CMake's own sources, a relative
# path is in the source folder if it exists there, and else in the build folder.
function(_parsegen_resolve_baseline options_variable baseline_variable)
  set(options "${${options_variable}}")
  list(TRANSFORM options REPLACE "^--baseline=" "--baseline;")
  set(resolved "")
  set(baseline "")
  set(previous "")
  foreach(option IN LISTS options)
    if(previous STREQUAL "--baseline")
      if(NOT option MATCHES "^\\$<")
        get_filename_component(path "${option}" ABSOLUTE)
        if(NOT EXISTS "${path}")
          get_filename_component(path "${option}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
        endif()
        set(option "${path}")
      endif()
      set(baseline "${option}")
    endif()
    list(APPEND resolved "${option}")
    set(previous "${option}")
  endforeach()
  set(${options_variable} "${resolved}" PARENT_SCOPE)
  set(${baseline_variable} "${baseline}" PARENT_SCOPE)
endfunction()
