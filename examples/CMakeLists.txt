cmake_minimum_required(VERSION 3.22)
project(parsegen_examples LANGUAGES CXX)

if(NOT TARGET parsegen::parsegen)
  find_package(parsegen REQUIRED)
endif()

add_executable(calculator calculator/main.cpp)
parsegen_generate(calculator calculator/calculator.g)

add_executable(json_values json/main.cpp)
parsegen_generate(json_values ../grammars/json.g)
