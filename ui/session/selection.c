#include "ui/session/selection.h"

#include "ui/session/signals.h"

#include <string.h>

#define NOTHING ((PlTarget){PL_NONE, PL_NONE})

/* A target that owns its ids. */
typedef struct {
    PlTarget target;
    int *features, *faces;
    int n_faces; /* the target leaves them out where it has features to stand for them */
} Choice;

struct _PlSelection {
    GObject parent_instance;
    Choice selected, hovered;
    int main_part; /* is current while nothing is selected; or PL_NONE */
};

G_DEFINE_FINAL_TYPE(PlSelection, pl_selection, G_TYPE_OBJECT)

enum {
    CHANGED,
    HOVER_CHANGED,
    FRAME,
    REVEAL,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static bool same_ids(const int *a, int n_a, const int *b, int n_b) {
    return n_a == n_b && (n_a == 0 || memcmp(a, b, n_a * sizeof(int)) == 0);
}

static void clear_choice(Choice *choice) {
    g_free(choice->features);
    g_free(choice->faces);
}

/* Returns whether that changed anything. */
static bool choose(Choice *choice, PlTarget target) {
    Choice old = *choice;
    if (old.target.occurrence == target.occurrence && old.target.part == target.part &&
        same_ids(old.features, old.target.n_features, target.features, target.n_features) &&
        same_ids(old.faces, old.n_faces, target.faces, target.n_faces))
        return false;
    choice->features = g_memdup2(target.features, target.n_features * sizeof(int));
    choice->faces = g_memdup2(target.faces, target.n_faces * sizeof(int));
    choice->n_faces = target.n_faces;
    choice->target = (PlTarget){target.occurrence, target.part,   choice->features,
                                target.n_features, choice->faces, target.n_features ? 0 : target.n_faces};
    clear_choice(&old);
    return true;
}

static void select_target(PlSelection *self, PlTarget target) {
    if (choose(&self->selected, target))
        g_signal_emit(self, signals[CHANGED], 0);
}

PlSelection *pl_selection_new(void) {
    return g_object_new(PL_TYPE_SELECTION, NULL);
}

int pl_selection_part(PlSelection *self) {
    return self->selected.target.part;
}

int pl_selection_occurrence(PlSelection *self) {
    return self->selected.target.occurrence;
}

const int *pl_selection_features(PlSelection *self, int *count) {
    *count = self->selected.target.n_features;
    return self->selected.features;
}

int pl_selection_face(PlSelection *self) {
    return self->selected.n_faces ? self->selected.faces[0] : PL_NONE;
}

bool pl_selection_is_empty(PlSelection *self) {
    return self->selected.target.n_features == 0 && self->selected.n_faces == 0;
}

void pl_selection_reset(PlSelection *self, int part) {
    self->main_part = part;
    choose(&self->selected, (PlTarget){PL_NONE, part});
    choose(&self->hovered, NOTHING);
}

void pl_selection_forget_features(PlSelection *self) {
    int part = pl_selection_part(self);
    choose(&self->selected,
           (PlTarget){part == self->main_part ? PL_NONE : pl_selection_occurrence(self), part});
    choose(&self->hovered, NOTHING);
}

void pl_selection_select_part(PlSelection *self, int occurrence, int part) {
    select_target(self, (PlTarget){occurrence, part});
}

void pl_selection_select_features(PlSelection *self, const int *features, int count) {
    int part = pl_selection_part(self);
    bool at_rest = count == 0 && part == self->main_part;
    select_target(self, (PlTarget){at_rest ? PL_NONE : pl_selection_occurrence(self), part, features, count});
}

void pl_selection_select_face(PlSelection *self, int occurrence, int part, int face, int feature) {
    select_target(self, (PlTarget){occurrence, part, &feature, feature != PL_NONE, &face, 1});
}

void pl_selection_clear(PlSelection *self) {
    if (!pl_selection_is_empty(self))
        pl_selection_select_features(self, NULL, 0);
    else
        pl_selection_select_part(self, PL_NONE, self->main_part);
}

void pl_selection_hover(PlSelection *self, const PlTarget *target) {
    if (choose(&self->hovered, target ? *target : NOTHING))
        g_signal_emit(self, signals[HOVER_CHANGED], 0);
}

void pl_selection_hover_features(PlSelection *self, const int *features, int count) {
    PlTarget target = {pl_selection_occurrence(self), pl_selection_part(self), features, count};
    pl_selection_hover(self, count ? &target : NULL);
}

void pl_selection_frame(PlSelection *self) {
    g_signal_emit(self, signals[FRAME], 0);
}

void pl_selection_reveal(PlSelection *self) {
    g_signal_emit(self, signals[REVEAL], 0);
}

static const PlTarget *target_of(const Choice *choice) {
    return choice->target.occurrence == PL_NONE && choice->target.part == PL_NONE ? NULL : &choice->target;
}

const PlTarget *pl_selection_target(PlSelection *self) {
    bool at_rest = pl_selection_is_empty(self) && pl_selection_occurrence(self) == PL_NONE &&
                   pl_selection_part(self) == self->main_part;
    return at_rest ? NULL : target_of(&self->selected);
}

const PlTarget *pl_selection_hover_target(PlSelection *self) {
    return target_of(&self->hovered);
}

static void pl_selection_finalize(GObject *object) {
    PlSelection *self = PL_SELECTION(object);
    clear_choice(&self->selected);
    clear_choice(&self->hovered);
    G_OBJECT_CLASS(pl_selection_parent_class)->finalize(object);
}

static void pl_selection_class_init(PlSelectionClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_selection_finalize;
    signals[CHANGED] = PL_SIGNAL(class, "changed", 0);
    signals[HOVER_CHANGED] = PL_SIGNAL(class, "hover-changed", 0);
    signals[FRAME] = PL_SIGNAL(class, "frame", 0);
    signals[REVEAL] = PL_SIGNAL(class, "reveal", 0);
}

static void pl_selection_init(PlSelection *self) {
    pl_selection_reset(self, PL_NONE);
}
