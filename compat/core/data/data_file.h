#pragma once

#include "core/io/tables/data_file.h"
