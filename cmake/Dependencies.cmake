include(FetchContent)

# Uses the installed package, or else downloads the pinned release.
macro(parsegen_require package minimum repository tag)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND OR ${package}_VERSION VERSION_LESS ${minimum})
    message(STATUS "${package} ${minimum} or later is not installed: fetching ${tag}")
    FetchContent_Declare(${package}
      GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${tag} GIT_SHALLOW ON)
    FetchContent_MakeAvailable(${package})
  endif()
endmacro()

parsegen_require(CLI11 2.1 CLIUtils/CLI11 v2.4.2)
parsegen_require(fmt 8.0 fmtlib/fmt 10.2.1)
parsegen_require(nlohmann_json 3.9 nlohmann/json v3.11.3)
if(PARSEGEN_BUILD_TESTS)
  parsegen_require(Catch2 2.13 catchorg/Catch2 v3.5.4)
endif()
