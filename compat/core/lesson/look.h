#pragma once

#include "core/view/look.h"
