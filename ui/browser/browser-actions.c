#include "ui/browser/browser-private.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/feature/describe.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"

static const char *const treatments[] = {"automatic", "sheet", "machined"};

static PlSelection *selection_of(gpointer browser) {
    return pl_session_selection(PL_BROWSER(browser)->session);
}

/* In an assembly it is for a part, unless the user is at work on one's features. */
static void find(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlBrowser *self = data;
    g_settings_set_boolean(pl_settings(), "tree-visible", TRUE);
    if (pl_session_is_assembly(self->session) && pl_selection_is_empty(selection_of(self)) &&
        !pl_widget_holds_focus(GTK_WIDGET(self->features))) {
        pl_product_tree_start_search(self->products);
        return;
    }
    gtk_stack_set_visible_child(self->lists, GTK_WIDGET(self->features));
    pl_feature_tree_start_search(self->features);
}

static void focus_view(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_browser_take_focus(data);
}

static void clear(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_selection_clear(selection_of(data));
}

static void frame(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_selection_frame(selection_of(data));
}

static void copy(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_inspector_copy(PL_BROWSER(data)->inspector);
}

/* A chain is walked round and round, member by member. Elsewhere the order is the tree's. */
static int feature_after(const PlReading *reading, int id, int step) {
    int parent = pl_reading_feature(reading, id)->parent;
    const PlFeature *chain = parent == PL_NONE ? NULL : pl_reading_feature(reading, parent);
    if (!chain || !(pl_type_info(chain->type)->flags & PL_TYPE_ORDERED))
        return (id + step + (int)reading->features->len) % (int)reading->features->len;
    int count = chain->children->len, index = 0;
    while (g_array_index(chain->children, int, index) != id)
        index++;
    return g_array_index(chain->children, int, (index + step + count) % count);
}

static void step_selection(PlBrowser *self, int step) {
    int count = 0;
    const int *features = pl_selection_features(selection_of(self), &count);
    int next = count > 0 ? feature_after(pl_session_reading(self->session), features[0], step) : 0;
    pl_selection_select_features(selection_of(self), &next, 1);
}

static void next(GSimpleAction *action, GVariant *parameter, gpointer data) {
    step_selection(data, 1);
}

static void previous(GSimpleAction *action, GVariant *parameter, gpointer data) {
    step_selection(data, -1);
}

/* All over the part, whatever their parents. */
static void select_alike(GSimpleAction *action, GVariant *parameter, gpointer data) {
    const PlReading *reading = pl_session_reading(PL_BROWSER(data)->session);
    int count = 0;
    const PlFeature *model = pl_reading_feature(reading, *pl_selection_features(selection_of(data), &count));
    PlUnits units = pl_session_units(PL_BROWSER(data)->session);
    g_autofree char *wanted = pl_feature_title(model, &units);
    g_autoptr(GArray) alike = g_array_new(FALSE, FALSE, sizeof(int));
    PL_EACH_FEATURE(id, reading) {
        g_autofree char *title = pl_feature_title(pl_reading_feature(reading, id), &units);
        if (g_str_equal(title, wanted))
            g_array_append_val(alike, id);
    }
    pl_selection_select_features(selection_of(data), (int *)(void *)alike->data, alike->len);
}

/* The view takes any one of them for all, and the inspector tells of the largest. */
static void show_unclassified(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlSelection *selection = selection_of(data);
    const PlReading *reading = pl_session_reading(PL_BROWSER(data)->session);
    g_autoptr(GArray) faces = pl_reading_list_unclassified(reading);
    int largest = PL_NONE;
    PL_EACH_ID(face, faces)
        if (largest == PL_NONE || reading->part->faces[face].area > reading->part->faces[largest].area)
            largest = face;
    if (largest == PL_NONE)
        return;
    g_action_group_change_action_state(pl_browser_actions(data), "flat", g_variant_new_boolean(FALSE));
    pl_selection_select_face(selection, pl_selection_occurrence(selection), pl_selection_part(selection),
                             largest, PL_NONE);
    pl_selection_frame(selection);
}

static void hide(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_product_tree_toggle(PL_BROWSER(data)->products, PL_HIDDEN);
}

static void translucent(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_product_tree_toggle(PL_BROWSER(data)->products, PL_TRANSLUCENT);
}

static void isolate(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_product_tree_isolate(PL_BROWSER(data)->products);
}

static void show_all(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_product_tree_show_all(PL_BROWSER(data)->products);
}

static void hide_offcuts(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_product_tree_hide_offcuts(PL_BROWSER(data)->products);
}

static void show_flat(GSimpleAction *action, GVariant *state, gpointer data) {
    PlBrowser *self = data;
    bool had_focus = pl_widget_holds_focus(GTK_WIDGET(self->views));
    if (had_focus)
        gtk_root_set_focus(gtk_widget_get_root(data), NULL);
    gtk_stack_set_visible_child(self->views, g_variant_get_boolean(state) ? GTK_WIDGET(self->flat)
                                                                          : GTK_WIDGET(self->viewport));
    g_simple_action_set_state(action, state);
    if (had_focus)
        pl_browser_take_focus(self);
}

static void treat_as(GSimpleAction *action, GVariant *state, gpointer data) {
    if (pl_browser_ask_to_save(data, "part.treat-as", state))
        return;
    PlSession *session = PL_BROWSER(data)->session;
    PlOverride override = pl_session_override(session);
    for (PlTreatment treatment = 0; treatment < G_N_ELEMENTS(treatments); treatment++)
        if (g_str_equal(treatments[treatment], g_variant_get_string(state, NULL)))
            override.treatment = treatment;
    pl_session_set_override(session, override);
}

static void flip_top(GSimpleAction *action, GVariant *parameter, gpointer data) {
    if (pl_browser_ask_to_save(data, "part.flip-top", NULL))
        return;
    PlSession *session = PL_BROWSER(data)->session;
    PlOverride override = pl_session_override(session);
    override.top = pl_vec_negate(pl_session_reading(session)->top);
    pl_session_set_override(session, override);
    pl_widget_show_toast(data, _("The other skin is now the top side"));
}

static void set_mesh_units(GSimpleAction *action, GVariant *state, gpointer data) {
    PlSession *session = PL_BROWSER(data)->session;
    PlMeshChoice choice = pl_session_mesh_choice(session);
    const char *symbol = g_variant_get_string(state, NULL);
    double scale = pl_mesh_unit_size(symbol) / pl_mesh_unit_size(choice.mesh_units);
    choice.mesh_tolerance *= scale;
    choice.mesh_web *= scale;
    choice.mesh_units = symbol;
    pl_session_set_mesh_choice(session, choice);
}

static void mesh_tolerance(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_browser_ask_mesh_tolerance(data);
}

static void mesh_web(GSimpleAction *action, GVariant *parameter, gpointer data) {
    pl_browser_ask_mesh_web(data);
}

static void discard_offcuts(GSimpleAction *action, GVariant *state, gpointer data) {
    PlSession *session = PL_BROWSER(data)->session;
    PlMeshChoice choice = pl_session_mesh_choice(session);
    choice.discard_offcuts = g_variant_get_boolean(state);
    pl_session_set_mesh_choice(session, choice);
}

static void update_selection_actions(PlBrowser *self) {
    GActionMap *map = G_ACTION_MAP(self->actions);
    const PlReading *reading = pl_session_reading(self->session);
    bool assembly = pl_session_is_assembly(self->session);
    bool selected = pl_selection_target(selection_of(self)) != NULL;
    int count = 0;
    pl_selection_features(selection_of(self), &count);

    pl_action_enable(map, "copy", pl_session_document(self->session) != NULL);
    pl_action_enable(map, "select-alike", count > 0);
    pl_action_enable(map, "show-unclassified", reading != NULL);
    pl_action_enable(map, "next", reading && reading->features->len > 0);
    pl_action_enable(map, "previous", reading && reading->features->len > 0);
    pl_action_enable(map, "hide", assembly && selected);
    pl_action_enable(map, "translucent", assembly && selected);
    pl_action_enable(map, "isolate", assembly && selected);
    pl_action_enable(map, "show-all", assembly);
    bool sheet = reading && reading->kind == PL_KIND_SHEET;
    if (!sheet && pl_browser_is_flat(self))
        g_action_group_change_action_state(G_ACTION_GROUP(map), "flat", g_variant_new_boolean(FALSE));
    pl_action_enable(map, "flat", sheet);
    bool rereadable = reading && pl_session_document(self->session) == pl_session_source(self->session);
    pl_action_enable(map, "treat-as", rereadable && reading->part->closed);
    pl_action_enable(map, "flip-top", rereadable && sheet);
    PlTreatment treatment = reading ? pl_session_override(self->session).treatment : PL_TREAT_AUTOMATIC;
    pl_action_set_state(map, "treat-as", g_variant_new_string(treatments[treatment]));
}

static void update_actions(PlBrowser *self) {
    GActionMap *map = G_ACTION_MAP(self->actions);
    const PlDocument *document = pl_session_document(self->session);
    PlMeshChoice choice = pl_session_mesh_choice(self->session);
    bool mesh = document && pl_model_part(document->model, 0)->from_mesh;
    bool offcuts = document && pl_model_has_offcuts(document->model);
    pl_action_enable(map, "mesh-units", mesh);
    pl_action_enable(map, "mesh-tolerance", mesh);
    pl_action_enable(map, "mesh-web", mesh);
    pl_action_enable(map, "hide-offcuts", offcuts);
    pl_action_enable(map, "discard-offcuts", offcuts || choice.discard_offcuts);
    pl_action_set_state(map, "mesh-units", g_variant_new_string(choice.mesh_units));
    pl_action_set_state(map, "discard-offcuts", g_variant_new_boolean(choice.discard_offcuts));
    update_selection_actions(self);
}

void pl_browser_init_actions(PlBrowser *self) {
    static const GActionEntry entries[] = {
        {"find", find},
        {"focus-view", focus_view},
        {"clear", clear},
        {"frame", frame},
        {"copy", copy},
        {"next", next},
        {"previous", previous},
        {"select-alike", select_alike},
        {"show-unclassified", show_unclassified},
        {"hide", hide},
        {"translucent", translucent},
        {"isolate", isolate},
        {"show-all", show_all},
        {"hide-offcuts", hide_offcuts},
        {"flat", NULL, NULL, "false", show_flat},
        {"treat-as", NULL, "s", "'automatic'", treat_as},
        {"flip-top", flip_top},
        {"mesh-units", NULL, "s", "'mm'", set_mesh_units},
        {"mesh-tolerance", mesh_tolerance},
        {"mesh-web", mesh_web},
        {"discard-offcuts", NULL, NULL, "false", discard_offcuts},
    };
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries), self);
    pl_connect(self->session, "changed", update_actions, self);
    pl_connect(self->session, "state-changed", update_actions, self);
    pl_connect(selection_of(self), "changed", update_selection_actions, self);
    pl_suppress_bar_bind(self->suppress_bar, self->session, G_ACTION_MAP(self->actions));
    update_actions(self);
}
