# Most of a compiler's time goes into the standard headers, so each folder reads them once. Names in
# unnamed namespaces must therefore differ within a folder.
function(parsegen_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    if(folder AND source MATCHES "\\.cpp$" AND NOT source MATCHES "(main|formatter|_fuzzer)\\.cpp$")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()

# The language level, warnings and internal headers shared by every target of this project.
function(parsegen_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # The library has the formatter compiled in, so its users need no fmt.
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:parsegen_uses::fmt>)
  # Designated initialisers leave members at their defaults on purpose. GCC 12 reports
  # impossible overlaps inside std::string (GCC bug 105329).
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<CONFIG:Release>:-O2> $<$<BOOL:${PARSEGEN_WERROR}>:-Werror>)
  # Precompiling costs more than it saves in a target of one or two units.
  if(NOT PARSEGEN_UNITY OR target MATCHES "^parsegen_(core|tests)$")
    target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <optional>
      <span> <string> <unordered_map> <unordered_set> <vector>)
  endif()
  if(PARSEGEN_UNITY)
    parsegen_unite_folders(${target})
  endif()
  if(PARSEGEN_SANITIZE)
    target_compile_definitions(${target} PRIVATE PARSEGEN_SANITIZE _GLIBCXX_ASSERTIONS)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PRIVATE -fsanitize=address,undefined)
  endif()
endfunction()

# Loading the shared C++ library takes longer than a whole classroom job.
function(parsegen_link_for_fast_start target)
  if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR PARSEGEN_SANITIZE)
    return()
  endif()
  target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  # Some systems, such as Fedora, keep the static library in a package that few install.
  set(static_library -static-libstdc++ -static-libgcc)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "${static_library}" PARSEGEN_STATIC_LIBSTDCXX)
  if(PARSEGEN_STATIC_LIBSTDCXX)
    target_link_options(${target} PRIVATE ${static_library})
  endif()
endfunction()

# Lets a static library go into a shared one.
function(parsegen_make_position_independent target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # GCC would otherwise inline no exported function, in case another library replaces it.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()
