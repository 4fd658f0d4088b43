#include "core/import/sniff.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#define STEP_HEADER "ISO-10303-21"
#define IGES_SECTION_COLUMN 72

typedef struct {
    const char *mark, *program;
} Native;

static const Native SIGNATURES[] = {
    {"V5_CFV2", "CATIA V5"},
    {"#UGC:2", "Creo"},
    {"SPLMSSTR", "NX"},
    {"AC10", "AutoCAD"},
    {"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "Parasolid"},
    {"ACIS BinaryFile", "ACIS"},
    {"3D Geometry File Format", "Rhino"},
    {"DBRep_DrawableShape", "Open CASCADE BRep"},
    {"BLENDER", "Blender"},
};

static const Native MEMBERS[] = {
    {"Document.xml", "FreeCAD"},
    {"3D/3dmodel.model", "3MF"},
    {"Manifest.dat", "Fusion"},
    {"SpaceClaim/document.xml", "SpaceClaim"},
};

static const Native ENDINGS[] = {
    {".sldprt", "SolidWorks"},
    {".sldasm", "SolidWorks"},
    {".ipt", "Inventor"},
    {".iam", "Inventor"},
    {".par", "Solid Edge"},
    {".psm", "Solid Edge"},
    {".catpart", "CATIA V5"},
    {".catproduct", "CATIA V5"},
    {".model", "CATIA V4"},
    {".prt", "NX / Creo"},
    {".asm", "Solid Edge / Creo"},
    {".x_t", "Parasolid"},
    {".x_b", "Parasolid"},
    {".sat", "ACIS"},
    {".jt", "JT"},
    {".f3d", "Fusion"},
    {".skp", "SketchUp"},
    {".dxf", "DXF"},
    {".brep", "Open CASCADE BRep"},
    {".scad", "OpenSCAD"},
};

static bool starts_with(const PlBuffer *buffer, const char *text) {
    return buffer->size >= strlen(text) && g_ascii_strncasecmp(buffer->data, text, strlen(text)) == 0;
}

static bool ends_with(const char *name, const char *ending) {
    return strlen(name) >= strlen(ending) &&
           g_ascii_strcasecmp(name + strlen(name) - strlen(ending), ending) == 0;
}

bool pl_sniff_step(const PlBuffer *buffer) {
    const char *at = buffer->data;
    for (;;) {
        while (g_ascii_isspace(*at))
            at++;
        const char *comment_end = strncmp(at, "/*", 2) == 0 ? strstr(at + 2, "*/") : NULL;
        if (!comment_end)
            return g_ascii_strncasecmp(at, STEP_HEADER, strlen(STEP_HEADER)) == 0;
        at = comment_end + 2;
    }
}

/* Every line of IGES has its section's letter and its number in the last eight of eighty columns. */
bool pl_sniff_iges(const PlBuffer *buffer) {
    if (strcspn(buffer->data, "\r\n") < IGES_SECTION_COLUMN + 8)
        return false;
    const char *tail = buffer->data + IGES_SECTION_COLUMN;
    return (*tail == 'S' || *tail == 'G') && strspn(tail + 1, " 0") == 6 && tail[7] == '1';
}

static bool refuse(GError **error, const char *cause) {
    g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT, cause);
    return true;
}

static bool refuse_native(GError **error, const char *program) {
    g_set_error(error, PL_ERROR, PL_ERROR_FORMAT,
                /* Translators: %s is a CAD program or format, such as SolidWorks. */
                _("it is a native %s file: export it as STEP and open that"), program);
    return true;
}

bool pl_sniff_refuse_signature(const PlBuffer *buffer, GError **error) {
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNATURES); i++)
        if (pl_buffer_starts_with(buffer, SIGNATURES[i].mark, strlen(SIGNATURES[i].mark)))
            return refuse_native(error, SIGNATURES[i].program);
    if (starts_with(buffer, "version https://git-lfs"))
        return refuse(error,
                      _("it is a Git LFS pointer, not the model: fetch the model with “git lfs pull”"));
    if (starts_with(buffer, "<!DOCTYPE html") || starts_with(buffer, "<html"))
        return refuse(error, _("it is a web page, not the model: download the file itself"));
    if (starts_with(buffer, "%PDF-"))
        return refuse(error, _("it is a PDF document, not a CAD model"));
    return false;
}

bool pl_sniff_refuse_member(const char *name, GError **error) {
    for (gsize i = 0; i < G_N_ELEMENTS(MEMBERS); i++)
        if (strcmp(name, MEMBERS[i].mark) == 0)
            return refuse_native(error, MEMBERS[i].program);
    return false;
}

void pl_sniff_refuse_unknown(const PlBuffer *buffer, const char *path, GError **error) {
    for (gsize i = 0; i < G_N_ELEMENTS(ENDINGS); i++) {
        if (ends_with(path, ENDINGS[i].mark)) {
            refuse_native(error, ENDINGS[i].program);
            return;
        }
    }
    if (starts_with(buffer, "\xd0\xcf\x11\xe0"))
        refuse_native(error, "SolidWorks / Inventor / Solid Edge");
    else
        refuse(error, _("it is not a STEP, IGES, STL, OFF or OBJ file"));
}

bool pl_sniff_is_model_name(const char *name) {
    static const char *const endings[] = {".step", ".stp", ".p21", ".stpz", ".iges",
                                          ".igs",  ".stl", ".off", ".obj"};
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
        if (ends_with(name, endings[i]))
            return true;
    return false;
}
