// Prints the value of each line of standard input. A variable that has no value yet is 0.

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <iterator>
#include <map>

#include "calculator_parser.hpp"

using calculator_parser::Token;

struct Calculator {
  std::map<std::string_view, double> variables;

  static void print(double value) { std::cout << value << '\n'; }
  void assign(Token name, Token /*equals*/, double value) { variables[name.text] = value; }

  static double add(double left, Token /*plus*/, double right) { return left + right; }
  static double subtract(double left, Token /*minus*/, double right) { return left - right; }
  static double multiply(double left, Token /*times*/, double right) { return left * right; }
  static double divide(double left, Token /*slash*/, double right) { return left / right; }
  static double power(double left, Token /*caret*/, double right) { return std::pow(left, right); }
  static double negate(Token /*minus*/, double value) { return -value; }
  static double number(Token digits) {
    return std::strtod(std::string(digits.text).c_str(), nullptr);
  }
  double variable(Token name) { return variables[name.text]; }
};

int main() {
  const std::string text = std::string(std::istreambuf_iterator<char>(std::cin), {}) + "\n";
  const auto result = calculator_parser::parse(text, Calculator{});
  for (const auto& error : result.errors) std::cerr << error.message << '\n';
  return result ? 0 : 1;
}
