#include "render/colouring.h"

#include "core/base/i18n.h"
#include "core/base/sets.h"
#include "core/model/main-part.h"
#include "render/theme.h"

/* Opacities in the see-through mode. */
#define BACKDROP_OPACITY 0.16
#define FEATURE_OPACITY 0.5

/* Black parts are common, and would show neither shading nor edges: the least that a file's colour is. */
#define DARKEST_CHANNEL 0.3

/* Shares of the part's diagonal, under which a face is narrow, and a closed edge is small. */
#define NARROW_FACE 0.012
#define SMALL_LOOP 0.05

/* The least spread between a colour's channels at which it is no grey. */
#define VIVID 0.25

/* How far an edge is darker than the face whose colour it takes, and the most luma that it has. */
#define EDGE_DARKENING 0.2
#define BRIGHTEST_EDGE 0.48

#define CAP_COLOUR 0xe8d5a8ffu

/* Among features, what is in none is darker and warmer than any plain face. */
#define NO_FEATURE_COLOUR 0x8a8078ffu

static const struct {
    const char *name, *label;
} modes[PL_N_COLOUR_MODES] = {
    [PL_COLOUR_BY_FEATURE] = {"feature", N_("Feature")},
    [PL_COLOUR_BY_CLASS] = {"class", N_("Face class")},
    [PL_COLOUR_BY_FILE] = {"file", N_("File’s colours")},
    [PL_COLOUR_BY_PART] = {"part", N_("Part")},
    [PL_COLOUR_BY_REGION] = {"region", N_("Region")},
    [PL_COLOUR_BY_SHAPE_INDEX] = {"shape-index", N_("Shape index")},
    [PL_COLOUR_BY_CURVEDNESS] = {"curvedness", N_("Curvedness")},
};

/* Paul Tol's light scheme, which readers with any common colour blindness can tell apart. */
static const PlColour distinct[] = {0x77aaddff, 0xee8866ff, 0xeedd88ff, 0xffaabbff,
                                    0x99ddffff, 0x44bb99ff, 0xbbcc33ff, 0xaaaa00ff};

const char *pl_colour_mode_name(PlColourMode mode) {
    return modes[mode].name;
}

const char *pl_colour_mode_label(PlColourMode mode) {
    return _(modes[mode].label);
}

bool pl_colour_mode_from_name(const char *name, PlColourMode *mode) {
    for (PlColourMode each = 0; each < PL_N_COLOUR_MODES; each++) {
        if (g_strcmp0(name, modes[each].name) == 0) {
            *mode = each;
            return true;
        }
    }
    return false;
}

PlColour pl_part_colour(int part) {
    /* Neighbours in the list differ most, and none is near the selection's blue. */
    static const PlColour colours[] = {0x9fb6c9ff, 0xee9a6aff, 0x5fbfa5ff, 0xecd579ff, 0xb894d6ff, 0xa9c964ff,
                                       0xef9fb4ff, 0x3f9296ff, 0xc79a5bff, 0xd16767ff, 0xaee0dcff, 0x6f9a5aff,
                                       0xdcc6e8ff, 0xe8b030ff, 0x9c6f94ff, 0xd9cdb8ff, 0x8f8f9cff};
    return colours[part % G_N_ELEMENTS(colours)];
}

/* Greys mean nothing: they tell no parts apart, and would only make an edge faint. */
static bool is_vivid(PlColour colour) {
    double red = pl_colour_channel(colour, 0), green = pl_colour_channel(colour, 1),
           blue = pl_colour_channel(colour, 2);
    return fmax(red, fmax(green, blue)) - fmin(red, fmin(green, blue)) > VIVID;
}

/* Many exporters give everything one colour, or only the greys of metals. */
static bool has_several_colours(const PlModel *model) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint id = 0; id < model->occurrences->len; id++)
        g_hash_table_add(seen, GUINT_TO_POINTER(pl_model_occurrence(model, id)->colour));
    for (guint id = 0; id < model->parts->len; id++)
        PL_EACH_FACE(face, pl_model_part(model, id))
            g_hash_table_add(seen, GUINT_TO_POINTER(pl_model_part(model, id)->faces[face].colour));
    g_hash_table_remove(seen, NULL);
    bool vivid = false;
    GHashTableIter next;
    g_hash_table_iter_init(&next, seen);
    for (gpointer colour; g_hash_table_iter_next(&next, &colour, NULL);)
        vivid |= is_vivid(GPOINTER_TO_UINT(colour));
    return vivid && g_hash_table_size(seen) > 1;
}

PlColourMode pl_colour_mode_for(const PlModel *model) {
    if (model->parts->len < 2 || pl_model_main_part(model) != PL_NONE)
        return PL_COLOUR_BY_FEATURE;
    return has_several_colours(model) ? PL_COLOUR_BY_FILE : PL_COLOUR_BY_PART;
}

int pl_scene_face_key(const PlScene *scene, int part, int face) {
    if (!scene->document || (scene->mode != PL_COLOUR_BY_FEATURE && scene->mode != PL_COLOUR_BY_CLASS))
        return PL_NONE;
    const PlReading *reading = pl_document_reading(scene->document, part);
    const PlFaceLabel *label = &reading->faces[face];
    if (scene->mode == PL_COLOUR_BY_CLASS)
        return (int)label->face_class;
    return label->feature == PL_NONE ? PL_NO_FEATURE_KEY
                                     : (int)pl_reading_feature(reading, label->feature)->type;
}

PlColour pl_scene_key_colour(const PlScene *scene, int key) {
    if (scene->mode == PL_COLOUR_BY_CLASS)
        return pl_class_info(key)->colour;
    return key == PL_NO_FEATURE_KEY ? NO_FEATURE_COLOUR : pl_type_info(key)->colour;
}

bool pl_scene_key_is_hidden(const PlScene *scene, int key) {
    return scene->mode == PL_COLOUR_BY_CLASS ? scene->hidden_classes[key] : scene->hidden_types[key];
}

bool pl_scene_hides_faces(const PlScene *scene) {
    int n_keys = scene->mode == PL_COLOUR_BY_CLASS     ? PL_N_CLASSES
                 : scene->mode == PL_COLOUR_BY_FEATURE ? PL_NO_FEATURE_KEY + 1
                                                       : 0;
    for (int key = 0; key < n_keys; key++)
        if (pl_scene_key_is_hidden(scene, key))
            return true;
    return false;
}

bool pl_scene_is_backdrop(const PlScene *scene, int part, int face) {
    if (!scene->document)
        return true;
    const PlReading *reading = pl_document_reading(scene->document, part);
    const PlFaceLabel *label = &reading->faces[face];
    return label->feature == PL_NONE || label->side != PL_SIDE_NONE ||
           (pl_type_info(pl_reading_feature(reading, label->feature)->type)->flags & PL_TYPE_GROUPING);
}

static PlColour legible(PlColour colour) {
    double brightest = 0;
    for (int channel = 0; channel < 3; channel++)
        brightest = fmax(brightest, pl_colour_channel(colour, channel));
    return pl_colour_mix(colour | 0xff, 0xffffffff, fmax(0, DARKEST_CHANNEL - brightest));
}

static PlColour mode_colour(const PlScene *scene, int part, int face) {
    int key = pl_scene_face_key(scene, part, face);
    if (key != PL_NONE)
        return pl_scene_key_is_hidden(scene, key) ? 0 : pl_scene_key_colour(scene, key);
    PlColour own = pl_model_part(scene->model, part)->faces[face].colour;
    if (scene->mode == PL_COLOUR_BY_FILE && own != 0)
        return legible(own);
    return scene->mode == PL_COLOUR_BY_PART ? pl_part_colour(part) : PL_PLAIN_COLOUR;
}

PlColour pl_scene_face_colour(const PlScene *scene, int part, int face) {
    const PlColour *paint = scene->parts[part].paint;
    PlColour colour = paint ? paint[face] : mode_colour(scene, part, face);
    if (!scene->see_through)
        return colour;
    double opacity = pl_scene_is_backdrop(scene, part, face) ? BACKDROP_OPACITY : FEATURE_OPACITY;
    return pl_colour_with_alpha(colour, fmin(opacity, pl_colour_channel(colour, 3)));
}

/* For each face, the number of a colour that as few of its earlier neighbours as possible have. */
static guint8 *colour_regions(const PlPart *part) {
    const int n_colours = G_N_ELEMENTS(distinct);
    guint8 *numbers = g_new(guint8, part->n_faces);
    PL_EACH_FACE(face, part) {
        int taken[G_N_ELEMENTS(distinct)] = {0};
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int neighbour = part->coedges[coedge].neighbour;
            if (neighbour != PL_NONE && neighbour < face)
                taken[numbers[neighbour]]++;
        }
        numbers[face] = face % n_colours;
        for (int step = 1; step < n_colours; step++)
            if (taken[(face + step) % n_colours] < taken[numbers[face]])
                numbers[face] = (face + step) % n_colours;
    }
    return numbers;
}

void pl_scene_node_colours(const PlScene *scene, int id, PlColour *colours) {
    const PlPart *part = pl_model_part(scene->model, id);
    PlColourMode mode = scene->parts[id].paint ? PL_COLOUR_BY_FILE : scene->mode;
    g_autofree guint8 *regions = mode == PL_COLOUR_BY_REGION ? colour_regions(part) : NULL;
    g_autofree PlCurvature *curvatures = mode > PL_COLOUR_BY_REGION ? pl_part_curvatures(part) : NULL;
    PL_EACH_FACE(face, part) {
        PlColour colour = pl_scene_face_colour(scene, id, face), alpha = colour & 0xff;
        if (regions)
            colour = distinct[regions[face]];
        PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
            if (curvatures)
                colour = pl_curvature_colour(&curvatures[node], mode, scene->curvedness);
            if (scene->parts[id].shades)
                colour = scene->parts[id].shades[node];
            colours[node] = (colour & 0xffffff00) | alpha;
        }
    }
}

static PlColour darken_for_edge(PlColour colour) {
    double luma = 0.3 * pl_colour_channel(colour, 0) + 0.59 * pl_colour_channel(colour, 1) +
                  0.11 * pl_colour_channel(colour, 2);
    return pl_colour_mix(colour | 0xff, 0x000000ff, fmax(EDGE_DARKENING, 1 - BRIGHTEST_EDGE / luma));
}

static bool *flag_narrow_faces(const PlPart *part) {
    bool *narrow = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part) {
        double perimeter = 0;
        PL_EACH_LOOP(loop, part, face) {
            perimeter += pl_loop_length(part, loop);
        }
        narrow[face] = 2 * part->faces[face].area < NARROW_FACE * pl_box_diagonal(part->box) * perimeter;
    }
    return narrow;
}

PlColour *pl_scene_sample_colours(const PlScene *scene, int id) {
    const PlPart *part = pl_model_part(scene->model, id);
    PlColour *colours = g_new0(PlColour, part->n_samples);
    g_autofree bool *narrow = flag_narrow_faces(part);
    PL_EACH_EDGE(each, part) {
        const PlEdge *edge = &part->edges[each];
        if (edge->faces[1] == PL_NONE || edge->convexity == PL_EDGE_SMOOTH || scene->parts[id].shades)
            continue;
        int lesser = part->faces[edge->faces[1]].area < part->faces[edge->faces[0]].area;
        PlColour own = pl_scene_face_colour(scene, id, edge->faces[lesser]);
        PlColour other = pl_scene_face_colour(scene, id, edge->faces[!lesser]);
        bool small =
            edge->vertices[0] == edge->vertices[1] && edge->length < SMALL_LOOP * pl_box_diagonal(part->box);
        if ((!narrow[edge->faces[lesser]] && !small) || !is_vivid(own) || (own | 0xff) == (other | 0xff))
            continue;
        PlColour colour = darken_for_edge(own);
        PL_EACH_IN_SPAN(sample, edge->samples) {
            colours[sample] = colour;
        }
    }
    return colours;
}

static bool shows_file_colours(const PlScene *scene, const PlUse *use) {
    return use->paint == 0 && !scene->parts[use->part].paint && scene->mode == PL_COLOUR_BY_FILE;
}

PlColour pl_scene_use_colour(const PlScene *scene, int occurrence) {
    const PlUse *use = &scene->uses[occurrence];
    PlColour own = pl_model_occurrence(scene->model, occurrence)->colour;
    return own != 0 && shows_file_colours(scene, use) ? legible(own) : use->paint;
}

GHashTable *pl_scene_recoloured_faces(const PlScene *scene, int occurrence) {
    GHashTable *colours = pl_model_occurrence(scene->model, occurrence)->face_colours;
    if (!colours || !shows_file_colours(scene, &scene->uses[occurrence]))
        return NULL;
    GHashTable *groups = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    GHashTableIter next;
    g_hash_table_iter_init(&next, colours);
    for (gpointer face, colour; g_hash_table_iter_next(&next, &face, &colour);) {
        colour = GUINT_TO_POINTER(legible(GPOINTER_TO_UINT(colour)));
        if (!g_hash_table_contains(groups, colour))
            g_hash_table_insert(groups, colour, pl_id_list_new());
        pl_ids_add(g_hash_table_lookup(groups, colour), GPOINTER_TO_INT(face));
    }
    return groups;
}

PlColour pl_scene_cap_colour(const PlScene *scene, int occurrence) {
    int part = scene->uses[occurrence].part;
    return scene->n_parts == 1 || scene->parts[part].paint ? CAP_COLOUR : pl_part_colour(part);
}
