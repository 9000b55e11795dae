#pragma once

#include "core/io/case_file.h"
