#pragma once

#include <cstddef>

std::size_t count_slr_states(const char* grammar);
