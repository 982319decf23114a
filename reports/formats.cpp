#include "reports/formats.hpp"
