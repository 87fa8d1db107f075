cmake_minimum_required(VERSION 3.22)
project(parsegen VERSION 0.1.0 DESCRIPTION "Grammar analyser and parser generator" LANGUAGES CXX)

option(PARSEGEN_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PARSEGEN_WERROR "Treat compiler warnings as errors" OFF)
option(PARSEGEN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PARSEGEN_UNITY "Compile each folder as one unit: quicker from clean, slower after an edit" ON)
option(PARSEGEN_FUZZ "Build the libFuzzer targets; needs Clang and PARSEGEN_SANITIZE" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(cmake/Dependencies.cmake)
include(cmake/CompilerOptions.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM core_sources ${cli_sources})

add_library(parsegen_core STATIC ${core_sources})
add_library(parsegen::core ALIAS parsegen_core)
target_include_directories(parsegen_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(parsegen_core PRIVATE nlohmann_json::nlohmann_json)
set_source_files_properties(src/support/version.cpp PROPERTIES
  COMPILE_DEFINITIONS PARSEGEN_VERSION="${PROJECT_VERSION}")
parsegen_configure_target(parsegen_core)
if(PARSEGEN_FUZZ)
  target_compile_options(parsegen_core PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

add_executable(parsegen ${cli_sources})
target_link_libraries(parsegen PRIVATE parsegen::core CLI11::CLI11)
parsegen_configure_target(parsegen)
parsegen_link_for_fast_start(parsegen)

if(PARSEGEN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
