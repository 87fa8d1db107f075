file(GLOB test_sources CONFIGURE_DEPENDS *.cpp helpers/*.cpp naive/*.cpp)
add_executable(parsegen_tests ${test_sources})
target_include_directories(parsegen_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(parsegen_tests PRIVATE parsegen::core Catch2::Catch2 nlohmann_json::nlohmann_json)
parsegen_configure_target(parsegen_tests)
# Optimising the tests themselves would cost more time than it saves.
target_compile_options(parsegen_tests PRIVATE -O0)
set_source_files_properties(helpers/program.cpp PROPERTIES COMPILE_DEFINITIONS
  "PARSEGEN_PROGRAM=\"$<TARGET_FILE:parsegen>\";PARSEGEN_ROOT=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(parsegen_tests parsegen)

# One CTest test for each file, chosen by the tag that Catch2 makes of its name.
file(GLOB test_files CONFIGURE_DEPENDS *_test.cpp)
foreach(file IN LISTS test_files)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME ${name} COMMAND parsegen_tests "-#" "[#${name}]" --warn NoAssertions)
endforeach()
