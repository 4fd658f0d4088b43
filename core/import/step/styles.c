#include "core/import/step/styles.h"

#include "core/import/limits.h"

struct PlStepStyles {
    const PlStepFile *file;
    GHashTable *colours;   /* by entity */
    GHashTable *invisible; /* a set of entities, styles among them */
    GHashTable *usages;    /* from the representation that stands for one use to that usage */
    GHashTable *by_link;   /* arrays of PlStepOverride */
    GPtrArray *overrides;
};

static PlColour read_colour(const PlStepEntity *colour) {
    static const struct {
        const char *name;
        PlColour colour;
    } named[] = {{"red", 0xff0000ff},    {"green", 0x00ff00ff},   {"blue", 0x0000ffff},
                 {"yellow", 0xffff00ff}, {"magenta", 0xff00ffff}, {"cyan", 0x00ffffff},
                 {"black", 0x000000ff},  {"white", 0xffffffff}};
    if (pl_step_is(colour, PL_STEP_COLOUR_RGB))
        return pl_colour_from_shares(pl_step_number(pl_step_get(colour, PL_STEP_COLOUR_RGB, 0)),
                                     pl_step_number(pl_step_get(colour, PL_STEP_COLOUR_RGB, 1)),
                                     pl_step_number(pl_step_get(colour, PL_STEP_COLOUR_RGB, 2)));
    const char *name = pl_step_text(pl_step_get(colour, PL_STEP_DRAUGHTING_PRE_DEFINED_COLOUR, 0));
    for (gsize i = 0; i < G_N_ELEMENTS(named); i++)
        if (g_ascii_strcasecmp(name, named[i].name) == 0)
            return named[i].colour;
    return 0;
}

/* The fill comes before the colour for rendering. */
static PlColour side_colour(const PlStepFile *file, const PlStepEntity *side) {
    PlColour colour = 0;
    PL_STEP_EACH(value, pl_step_get(side, PL_STEP_SURFACE_SIDE_STYLE, 1)) {
        const PlStepEntity *element = pl_step_follow(file, value),
                           *fill = pl_step_link(file, element, PL_STEP_SURFACE_STYLE_FILL_AREA, 0);
        PL_STEP_EACH(style, pl_step_get(fill, PL_STEP_FILL_AREA_STYLE, 1)) {
            PlColour own = read_colour(
                pl_step_link(file, pl_step_follow(file, style), PL_STEP_FILL_AREA_STYLE_COLOUR, 1));
            if (own)
                return own;
        }
        colour =
            colour ? colour : read_colour(pl_step_link(file, element, PL_STEP_SURFACE_STYLE_RENDERING, 1));
    }
    return colour;
}

/* The back of a face counts only where the front has no colour. */
static PlColour assigned_colour(const PlStepFile *file, const PlStepEntity *assignment) {
    PlColour colour = 0;
    PL_STEP_EACH(value, pl_step_get(assignment, PL_STEP_PRESENTATION_STYLE_ASSIGNMENT, 0)) {
        const PlStepEntity *usage = pl_step_follow(file, value);
        PlColour own = side_colour(file, pl_step_link(file, usage, PL_STEP_SURFACE_STYLE_USAGE, 1));
        bool back = g_str_equal(pl_step_text(pl_step_get(usage, PL_STEP_SURFACE_STYLE_USAGE, 0)), "NEGATIVE");
        colour = own && !(back && colour) ? own : colour;
    }
    return colour;
}

/* Adds the links that a style's context stands for, which may be none. */
static void add_links(const PlStepStyles *styles, const PlStepEntity *context, GPtrArray *links) {
    const PlStepFile *file = styles->file;
    if (pl_step_is(context, PL_STEP_REPRESENTATION))
        context = g_hash_table_lookup(styles->usages, context);
    else if (pl_step_type(context) == PL_STEP_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION)
        context = pl_step_link(file, context, context->type, 0);
    for (int i = 0;
         i < PL_MAX_CHAIN_DEPTH && pl_step_type(context) == PL_STEP_SPECIFIED_HIGHER_USAGE_OCCURRENCE; i++) {
        g_ptr_array_add(links, (gpointer)pl_step_link(file, context, context->type, 1));
        context = pl_step_link(file, context, context->type, 0);
    }
    if (pl_step_type(context) == PL_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE ||
        pl_step_type(context) == PL_STEP_MAPPED_ITEM ||
        pl_step_is(context, PL_STEP_REPRESENTATION_RELATIONSHIP))
        g_ptr_array_add(links, (gpointer)context);
}

static void add_override(PlStepStyles *styles, PlStepOverride style) {
    if (pl_step_is(style.item, PL_STEP_REPRESENTATION) || pl_step_type(style.item) == PL_STEP_MAPPED_ITEM)
        style.item = NULL;
    PlStepOverride *override = g_memdup2(&style, sizeof style);
    g_ptr_array_ref(style.links);
    g_ptr_array_add(styles->overrides, override);
    for (guint i = 0; i < style.links->len; i++) {
        GPtrArray *list = g_hash_table_lookup(styles->by_link, style.links->pdata[i]);
        if (!list)
            g_hash_table_insert(styles->by_link, style.links->pdata[i], list = g_ptr_array_new());
        g_ptr_array_add(list, override);
    }
}

static void read_style(PlStepStyles *styles, const PlStepEntity *styled) {
    const PlStepFile *file = styles->file;
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    PlStepOverride style = {links, pl_step_link(file, styled, PL_STEP_STYLED_ITEM, 1),
                            .hidden = pl_step_is_invisible(styles, styled)};
    PL_STEP_EACH(value, pl_step_get(styled, PL_STEP_STYLED_ITEM, 0)) {
        const PlStepEntity *assignment = pl_step_follow(file, value);
        style.colour = style.colour ? style.colour : assigned_colour(file, assignment);
        add_links(styles, pl_step_link(file, assignment, PL_STEP_PRESENTATION_STYLE_BY_CONTEXT, 0), links);
    }
    PL_STEP_EACH(value, pl_step_get(styled, PL_STEP_CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM, 0))
        add_links(styles, pl_step_follow(file, value), links);
    if (pl_step_type(style.item) == PL_STEP_MAPPED_ITEM)
        g_ptr_array_add(links, (gpointer)style.item);
    if (!style.item || !(style.colour || style.hidden))
        return;

    if (links->len > 0)
        add_override(styles, style);
    if (links->len == 0 && style.colour)
        g_hash_table_insert(styles->colours, (gpointer)style.item, GUINT_TO_POINTER(style.colour));
    if (links->len == 0 && style.hidden)
        g_hash_table_add(styles->invisible, (gpointer)style.item);
}

static void read_invisibility(PlStepStyles *styles, const PlStepEntity *invisibility) {
    PL_STEP_EACH(value, pl_step_get(invisibility, PL_STEP_INVISIBILITY, 0)) {
        const PlStepEntity *entity = pl_step_follow(styles->file, value);
        if (!g_hash_table_add(styles->invisible, (gpointer)entity))
            continue;
        PL_STEP_EACH(member, pl_step_get(entity, PL_STEP_PRESENTATION_LAYER_ASSIGNMENT, 2))
            g_hash_table_add(styles->invisible, (gpointer)pl_step_follow(styles->file, member));
    }
}

static void note_usage(PlStepStyles *styles, const PlStepEntity *link) {
    const PlStepFile *file = styles->file;
    const PlStepEntity *shape = pl_step_link(file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 0),
                       *usage = pl_step_link(file, shape, PL_STEP_PROPERTY_DEFINITION, 2);
    if (pl_step_is(usage, PL_STEP_PRODUCT_DEFINITION_RELATIONSHIP))
        g_hash_table_insert(styles->usages,
                            (gpointer)pl_step_link(file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 1),
                            (gpointer)usage);
}

static void free_override(gpointer override) {
    g_ptr_array_unref(((PlStepOverride *) override)->links);
    g_free(override);
}

PlStepStyles *pl_step_styles_new(const PlStepFile *file) {
    PlStepStyles *styles = g_new(PlStepStyles, 1);
    *styles = (PlStepStyles){file,
                             g_hash_table_new(NULL, NULL),
                             g_hash_table_new(NULL, NULL),
                             g_hash_table_new(NULL, NULL),
                             g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                             g_ptr_array_new_with_free_func(free_override)};
    PL_STEP_EACH_OF(entity, file, PL_STEP_INVISIBILITY)
        read_invisibility(styles, entity);
    PL_STEP_EACH_OF(entity, file, PL_STEP_SHAPE_DEFINITION_REPRESENTATION)
        note_usage(styles, entity);

    /* A later style replaces an earlier one, and those that override come last. */
    for (PlStepType type = PL_STEP_STYLED_ITEM; type <= PL_STEP_CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM;
         type++)
        PL_STEP_EACH_OF(entity, file, type)
            read_style(styles, entity);
    return styles;
}

void pl_step_styles_free(PlStepStyles *styles) {
    g_hash_table_unref(styles->colours);
    g_hash_table_unref(styles->invisible);
    g_hash_table_unref(styles->usages);
    g_hash_table_unref(styles->by_link);
    g_ptr_array_unref(styles->overrides);
    g_free(styles);
}

PlColour pl_step_colour(const PlStepStyles *styles, const PlStepEntity *entity, PlColour otherwise) {
    PlColour colour = GPOINTER_TO_UINT(g_hash_table_lookup(styles->colours, entity));
    return colour ? colour : otherwise;
}

bool pl_step_is_invisible(const PlStepStyles *styles, const PlStepEntity *entity) {
    return entity && g_hash_table_contains(styles->invisible, entity);
}

const GPtrArray *pl_step_overrides(const PlStepStyles *styles, const PlStepEntity *link) {
    return link ? g_hash_table_lookup(styles->by_link, link) : NULL;
}
