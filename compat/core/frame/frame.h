#pragma once

#include "core/view/frame.h"
