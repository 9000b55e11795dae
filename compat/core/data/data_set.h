#pragma once

#include "core/io/tables/data_set.h"
