// One of the names of QCDLoop's headers. qcdloop.h declares everything.
#include "qcdloop.h"
