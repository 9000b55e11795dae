#pragma once

#include "core/io/figure_file.h"
