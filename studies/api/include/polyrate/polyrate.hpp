#pragma once

// The whole interface, but for the GoogleTest assertions of <polyrate/gtest.hpp>.

#include <polyrate/mesh.hpp>
#include <polyrate/order.hpp>
#include <polyrate/problem.hpp>
#include <polyrate/solve.hpp>
#include <polyrate/study.hpp>
