/* Windows.UI.ViewManagement.UISettings, which Qt asks for the theme's colours. It answers with the light theme's. */
#include <windows.h>

/* The first 32 bits of each interface's id, which are enough to tell these apart. */
enum {
    ID_UNKNOWN = 0x00000000,
    ID_ACTIVATION_FACTORY = 0x00000035,
    ID_SETTINGS_3 = 0x03021be4,
    ID_SETTINGS = 0x85361600,
    ID_AGILE_OBJECT = 0x94ea2b94,
    ID_INSPECTABLE = 0xaf86e2e0,
};
enum { BACKGROUND, FOREGROUND };

typedef struct { BYTE alpha, red, green, blue; } Colour;
typedef struct { void **methods; DWORD own_ids[2]; } Object;

static HRESULT query_interface(Object *self, const GUID *interface_id, Object **found)
{
    DWORD id = interface_id->Data1;
    BOOL is_common = id == ID_UNKNOWN || id == ID_INSPECTABLE || id == ID_AGILE_OBJECT;
    if (is_common || id == self->own_ids[0] || id == self->own_ids[1]) {
        *found = self;
        return S_OK;
    }
    *found = NULL;
    return E_NOINTERFACE;
}

/* Both objects are static, so references need no counting. */
static ULONG count_reference(void) { return 1; }
static HRESULT not_implemented(void) { return E_NOTIMPL; }

#define INSPECTABLE_METHODS \
    query_interface, count_reference, count_reference, not_implemented, not_implemented, not_implemented

static HRESULT get_colour_value(Object *self, int role, Colour *colour)
{
    switch (role) {
    case BACKGROUND: *colour = (Colour){255, 255, 255, 255}; break;
    case FOREGROUND: *colour = (Colour){255, 0, 0, 0}; break;
    default: *colour = (Colour){255, 0, 120, 212};
    }
    return S_OK;
}

static Object settings = {
    (void *[]){INSPECTABLE_METHODS, get_colour_value, not_implemented, not_implemented},
    {ID_SETTINGS, ID_SETTINGS_3},
};

static HRESULT activate_instance(Object *self, Object **made)
{
    *made = &settings;
    return S_OK;
}

static Object factory = {(void *[]){INSPECTABLE_METHODS, activate_instance}, {ID_ACTIVATION_FACTORY}};

__declspec(dllexport) HRESULT WINAPI DllGetActivationFactory(void *class_name, Object **found)
{
    *found = &factory;
    return S_OK;
}
