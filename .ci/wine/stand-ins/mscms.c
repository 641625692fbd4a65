/* Qt's Windows plugin links to colour management functions that Wine 8 lacks. No screen has a profile here. */
#include <stddef.h>

#define FAILS(name) __declspec(dllexport) size_t name(void) { return 0; }
FAILS(CloseColorProfile)
FAILS(GetColorProfileFromHandle)
FAILS(OpenColorProfileW)
FAILS(WcsCreateIccProfile)
