#include "core/report/unexplained.h"

#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/base/sets.h"

/* A rough mesh can have thousands of such places, and the picture shows them all. */
#define MAX_PLACES 12

/* In tenths of a percent, rounded up. */
static double unexplained_tenths(const PlReading *reading) {
    return ceil(1000 * (1 - pl_reading_explained(reading)));
}

static char *percent_text(double tenths, const PlUnits *units) {
    g_autoptr(GString) number = g_string_new(NULL);
    pl_append_number(number, tenths / 10, 1, units);
    /* Translators: a percentage. */
    return g_strdup_printf(_("%s%%"), number->str);
}

char *pl_explained_text(const PlReading *reading, const PlUnits *units) {
    return percent_text(1000 - unexplained_tenths(reading), units);
}

char *pl_unexplained_text(const PlReading *reading, const PlUnits *units) {
    return percent_text(unexplained_tenths(reading), units);
}

char *pl_unexplained_sentence(const PlReading *reading, const PlUnits *units) {
    g_autoptr(GArray) faces = pl_reading_list_unclassified(reading);
    if (faces->len == 0)
        return NULL;
    g_autofree char *share = pl_unexplained_text(reading, units);
    /* Translators: %s is a percentage. */
    return g_strdup_printf(pl_ngettext("%s of the surface is unexplained: %u face is unclassified.",
                                       "%s of the surface is unexplained: %u faces are unclassified.",
                                       faces->len),
                           share, faces->len);
}

typedef struct {
    double area;
    int largest; /* face */
    GArray *faces;
} Place;

static void clear_place(gpointer place) {
    g_array_unref(((Place *)place)->faces);
}

static int larger_first(gconstpointer a, gconstpointer b) {
    return PL_ORDER(((const Place *)b)->area, ((const Place *)a)->area);
}

static GArray *list_places(const PlReading *reading) {
    const PlPart *part = reading->part;
    g_autoptr(GArray) faces = pl_reading_list_unclassified(reading);
    g_autofree int *sets = pl_sets_new(part->n_faces);
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int neighbour = part->coedges[coedge].neighbour;
            if (neighbour != PL_NONE && reading->faces[neighbour].face_class == PL_CLASS_UNCLASSIFIED)
                pl_sets_join(sets, face, neighbour);
        }
    }

    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_array_set_clear_func(places, clear_place);
    g_autofree int *place_of = pl_ids_new(part->n_faces);
    PL_EACH_ID(face, faces) {
        int *index = &place_of[pl_sets_find(sets, face)];
        if (*index == PL_NONE) {
            *index = (int)places->len;
            Place fresh = {0, face, pl_id_list_new()};
            g_array_append_val(places, fresh);
        }
        Place *place = &g_array_index(places, Place, *index);
        pl_ids_add(place->faces, face);
        place->area += part->faces[face].area;
        if (part->faces[face].area > part->faces[place->largest].area)
            place->largest = face;
    }
    g_array_sort(places, larger_first);
    return places;
}

PlTable *pl_unexplained_table(const PlReading *reading, const PlUnits *units) {
    g_autoptr(GArray) places = list_places(reading);
    PlTable *table = pl_table_new(_("Unexplained"));
    if (places->len > MAX_PLACES)
        table->note = _("Only the largest places are listed.");
    pl_table_add_column(table, _("Position"), NULL, false);
    pl_table_add_column(table, _("Area"), NULL, true);
    pl_table_add_column(table, _("Faces"), NULL, true);
    pl_table_add_id_column(table, _("Face IDs"));
    for (guint i = 0; i < MIN(places->len, MAX_PLACES); i++) {
        const Place *place = &g_array_index(places, Place, i);
        PlRow *row = pl_table_add_row(table);
        pl_row_take(row, pl_format_point(pl_face_interior(reading->part, place->largest).point, units));
        pl_row_take(row, pl_format_area(place->area, units));
        pl_row_take(row, g_strdup_printf("%u", place->faces->len));
        pl_row_add_ids(row, place->faces);
    }
    return table;
}
