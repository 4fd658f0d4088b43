/* The entity types that the reader knows. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A row has the type, the nearest supertype in this list, and how many attributes it inherits. Supertypes
 * come first, so the last of a complex entity's types is the one that says most about it. */
#define PL_STEP_TYPES(X)                                                                                     \
    X(REPRESENTATION_ITEM, UNKNOWN, 0)                                                                       \
    X(CARTESIAN_POINT, REPRESENTATION_ITEM, 1)                                                               \
    X(DIRECTION, REPRESENTATION_ITEM, 1)                                                                     \
    X(VECTOR, REPRESENTATION_ITEM, 1)                                                                        \
    X(PLACEMENT, REPRESENTATION_ITEM, 1)                                                                     \
    X(AXIS1_PLACEMENT, PLACEMENT, 2)                                                                         \
    X(AXIS2_PLACEMENT_3D, PLACEMENT, 2)                                                                      \
    X(CARTESIAN_TRANSFORMATION_OPERATOR, REPRESENTATION_ITEM, 3)                                             \
    X(CARTESIAN_TRANSFORMATION_OPERATOR_3D, CARTESIAN_TRANSFORMATION_OPERATOR, 7)                            \
    X(CURVE, REPRESENTATION_ITEM, 1)                                                                         \
    X(LINE, CURVE, 1)                                                                                        \
    X(CONIC, CURVE, 1)                                                                                       \
    X(CIRCLE, CONIC, 2)                                                                                      \
    X(ELLIPSE, CONIC, 2)                                                                                     \
    X(HYPERBOLA, CONIC, 2)                                                                                   \
    X(PARABOLA, CONIC, 2)                                                                                    \
    X(POLYLINE, CURVE, 1)                                                                                    \
    X(B_SPLINE_CURVE, CURVE, 1)                                                                              \
    X(RATIONAL_B_SPLINE_CURVE, B_SPLINE_CURVE, 6)                                                            \
    X(B_SPLINE_CURVE_WITH_KNOTS, B_SPLINE_CURVE, 6)                                                          \
    X(UNIFORM_CURVE, B_SPLINE_CURVE, 6)                                                                      \
    X(QUASI_UNIFORM_CURVE, B_SPLINE_CURVE, 6)                                                                \
    X(BEZIER_CURVE, B_SPLINE_CURVE, 6)                                                                       \
    X(TRIMMED_CURVE, CURVE, 1)                                                                               \
    X(COMPOSITE_CURVE, CURVE, 1)                                                                             \
    X(COMPOSITE_CURVE_SEGMENT, UNKNOWN, 0)                                                                   \
    X(OFFSET_CURVE_3D, CURVE, 1)                                                                             \
    X(SURFACE_CURVE, CURVE, 1)                                                                               \
    X(SEAM_CURVE, SURFACE_CURVE, 4)                                                                          \
    X(INTERSECTION_CURVE, SURFACE_CURVE, 4)                                                                  \
    X(BOUNDED_SURFACE_CURVE, SURFACE_CURVE, 4)                                                               \
    X(SURFACE, REPRESENTATION_ITEM, 1)                                                                       \
    X(ELEMENTARY_SURFACE, SURFACE, 1)                                                                        \
    X(PLANE, ELEMENTARY_SURFACE, 2)                                                                          \
    X(CYLINDRICAL_SURFACE, ELEMENTARY_SURFACE, 2)                                                            \
    X(CONICAL_SURFACE, ELEMENTARY_SURFACE, 2)                                                                \
    X(SPHERICAL_SURFACE, ELEMENTARY_SURFACE, 2)                                                              \
    X(TOROIDAL_SURFACE, ELEMENTARY_SURFACE, 2)                                                               \
    X(DEGENERATE_TOROIDAL_SURFACE, TOROIDAL_SURFACE, 4)                                                      \
    X(SWEPT_SURFACE, SURFACE, 1)                                                                             \
    X(SURFACE_OF_LINEAR_EXTRUSION, SWEPT_SURFACE, 2)                                                         \
    X(SURFACE_OF_REVOLUTION, SWEPT_SURFACE, 2)                                                               \
    X(OFFSET_SURFACE, SURFACE, 1)                                                                            \
    X(BOUNDED_SURFACE, SURFACE, 1)                                                                           \
    X(B_SPLINE_SURFACE, BOUNDED_SURFACE, 1)                                                                  \
    X(RATIONAL_B_SPLINE_SURFACE, B_SPLINE_SURFACE, 8)                                                        \
    X(B_SPLINE_SURFACE_WITH_KNOTS, B_SPLINE_SURFACE, 8)                                                      \
    X(UNIFORM_SURFACE, B_SPLINE_SURFACE, 8)                                                                  \
    X(QUASI_UNIFORM_SURFACE, B_SPLINE_SURFACE, 8)                                                            \
    X(BEZIER_SURFACE, B_SPLINE_SURFACE, 8)                                                                   \
    X(RECTANGULAR_TRIMMED_SURFACE, BOUNDED_SURFACE, 1)                                                       \
    X(RECTANGULAR_COMPOSITE_SURFACE, BOUNDED_SURFACE, 1)                                                     \
    X(CURVE_BOUNDED_SURFACE, BOUNDED_SURFACE, 1)                                                             \
    X(VERTEX_POINT, REPRESENTATION_ITEM, 1)                                                                  \
    X(EDGE, REPRESENTATION_ITEM, 1)                                                                          \
    X(EDGE_CURVE, EDGE, 3)                                                                                   \
    X(ORIENTED_EDGE, EDGE, 3)                                                                                \
    X(SEAM_EDGE, ORIENTED_EDGE, 5)                                                                           \
    X(PATH, REPRESENTATION_ITEM, 1)                                                                          \
    X(EDGE_LOOP, PATH, 2)                                                                                    \
    X(VERTEX_LOOP, REPRESENTATION_ITEM, 1)                                                                   \
    X(POLY_LOOP, REPRESENTATION_ITEM, 1)                                                                     \
    X(FACE_BOUND, REPRESENTATION_ITEM, 1)                                                                    \
    X(FACE_OUTER_BOUND, FACE_BOUND, 3)                                                                       \
    X(FACE, REPRESENTATION_ITEM, 1)                                                                          \
    X(FACE_SURFACE, FACE, 2)                                                                                 \
    X(ADVANCED_FACE, FACE_SURFACE, 4)                                                                        \
    X(ORIENTED_FACE, FACE, 2)                                                                                \
    X(CONNECTED_FACE_SET, REPRESENTATION_ITEM, 1)                                                            \
    X(OPEN_SHELL, CONNECTED_FACE_SET, 2)                                                                     \
    X(CLOSED_SHELL, CONNECTED_FACE_SET, 2)                                                                   \
    X(ORIENTED_OPEN_SHELL, OPEN_SHELL, 2)                                                                    \
    X(ORIENTED_CLOSED_SHELL, CLOSED_SHELL, 2)                                                                \
    X(MANIFOLD_SOLID_BREP, REPRESENTATION_ITEM, 1)                                                           \
    X(FACETED_BREP, MANIFOLD_SOLID_BREP, 2)                                                                  \
    X(BREP_WITH_VOIDS, MANIFOLD_SOLID_BREP, 2)                                                               \
    X(SHELL_BASED_SURFACE_MODEL, REPRESENTATION_ITEM, 1)                                                     \
    X(FACE_BASED_SURFACE_MODEL, REPRESENTATION_ITEM, 1)                                                      \
    X(GEOMETRIC_SET, REPRESENTATION_ITEM, 1)                                                                 \
    X(GEOMETRIC_CURVE_SET, REPRESENTATION_ITEM, 1)                                                           \
    X(COORDINATES_LIST, REPRESENTATION_ITEM, 1)                                                              \
    X(TESSELLATED_FACE, REPRESENTATION_ITEM, 1)                                                              \
    X(TRIANGULATED_FACE, TESSELLATED_FACE, 5)                                                                \
    X(COMPLEX_TRIANGULATED_FACE, TESSELLATED_FACE, 5)                                                        \
    X(TESSELLATED_SURFACE_SET, REPRESENTATION_ITEM, 1)                                                       \
    X(TRIANGULATED_SURFACE_SET, TESSELLATED_SURFACE_SET, 4)                                                  \
    X(COMPLEX_TRIANGULATED_SURFACE_SET, TESSELLATED_SURFACE_SET, 4)                                          \
    X(TESSELLATED_SOLID, REPRESENTATION_ITEM, 1)                                                             \
    X(TESSELLATED_SHELL, REPRESENTATION_ITEM, 1)                                                             \
    X(REPOSITIONED_TESSELLATED_ITEM, REPRESENTATION_ITEM, 1)                                                 \
    X(TESSELLATED_CURVE_SET, REPRESENTATION_ITEM, 1)                                                         \
    X(TESSELLATED_GEOMETRIC_SET, REPRESENTATION_ITEM, 1)                                                     \
    X(QUALIFIED_REPRESENTATION_ITEM, REPRESENTATION_ITEM, 1)                                                 \
    X(MEASURE_REPRESENTATION_ITEM, REPRESENTATION_ITEM, 1)                                                   \
    X(DESCRIPTIVE_REPRESENTATION_ITEM, REPRESENTATION_ITEM, 1)                                               \
    X(COMPOUND_REPRESENTATION_ITEM, REPRESENTATION_ITEM, 1)                                                  \
    X(VALUE_RANGE, COMPOUND_REPRESENTATION_ITEM, 2)                                                          \
    X(CAMERA_MODEL_D3, REPRESENTATION_ITEM, 1)                                                               \
    X(CAMERA_MODEL_D3_WITH_HLHSR, CAMERA_MODEL_D3, 3)                                                        \
    X(CAMERA_MODEL_D3_MULTI_CLIPPING, CAMERA_MODEL_D3, 3)                                                    \
    X(DRAUGHTING_CALLOUT, REPRESENTATION_ITEM, 1)                                                            \
    X(ANNOTATION_FILL_AREA, REPRESENTATION_ITEM, 1)                                                          \
    X(ANNOTATION_OCCURRENCE, REPRESENTATION_ITEM, 1)                                                         \
    X(ANNOTATION_CURVE_OCCURRENCE, ANNOTATION_OCCURRENCE, 3)                                                 \
    X(ANNOTATION_FILL_AREA_OCCURRENCE, ANNOTATION_OCCURRENCE, 3)                                             \
    X(TESSELLATED_ANNOTATION_OCCURRENCE, ANNOTATION_OCCURRENCE, 3)                                           \
    X(ANNOTATION_PLACEHOLDER_OCCURRENCE, ANNOTATION_OCCURRENCE, 3)                                           \
    X(ANNOTATION_PLANE, ANNOTATION_OCCURRENCE, 3)                                                            \
    X(MAPPED_ITEM, REPRESENTATION_ITEM, 1)                                                                   \
    X(REPRESENTATION_MAP, UNKNOWN, 0)                                                                        \
    X(REPRESENTATION, UNKNOWN, 0)                                                                            \
    X(DRAUGHTING_MODEL, REPRESENTATION, 3)                                                                   \
    X(SHAPE_DIMENSION_REPRESENTATION, REPRESENTATION, 3)                                                     \
    X(SHAPE_REPRESENTATION_WITH_PARAMETERS, REPRESENTATION, 3)                                               \
    X(SHAPE_REPRESENTATION, REPRESENTATION, 3)                                                               \
    X(_SHAPE_REPRESENTATION, SHAPE_REPRESENTATION, 3) /* any subtype with this in its name */                \
    X(REPRESENTATION_RELATIONSHIP, UNKNOWN, 0)                                                               \
    X(SHAPE_REPRESENTATION_RELATIONSHIP, REPRESENTATION_RELATIONSHIP, 4)                                     \
    X(REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION, REPRESENTATION_RELATIONSHIP, 4)                       \
    X(ITEM_DEFINED_TRANSFORMATION, UNKNOWN, 0)                                                               \
    X(CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, UNKNOWN, 0)                                                    \
    X(GLOBAL_UNIT_ASSIGNED_CONTEXT, UNKNOWN, 2)                                                              \
    X(GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, UNKNOWN, 2)                                                       \
    X(SI_UNIT, UNKNOWN, 1)                                                                                   \
    X(CONVERSION_BASED_UNIT, UNKNOWN, 1)                                                                     \
    X(MEASURE_WITH_UNIT, UNKNOWN, 0)                                                                         \
    X(LENGTH_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 2)                                                        \
    X(PLANE_ANGLE_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 2)                                                   \
    X(UNCERTAINTY_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 2)                                                   \
    X(PRODUCT, UNKNOWN, 0)                                                                                   \
    X(PRODUCT_DEFINITION_FORMATION, UNKNOWN, 0)                                                              \
    X(PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE, PRODUCT_DEFINITION_FORMATION, 3)                   \
    X(PRODUCT_DEFINITION, UNKNOWN, 0)                                                                        \
    X(PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS, PRODUCT_DEFINITION, 4)                                   \
    X(PRODUCT_DEFINITION_RELATIONSHIP, UNKNOWN, 0)                                                           \
    X(NEXT_ASSEMBLY_USAGE_OCCURRENCE, PRODUCT_DEFINITION_RELATIONSHIP, 6)                                    \
    X(SPECIFIED_HIGHER_USAGE_OCCURRENCE, PRODUCT_DEFINITION_RELATIONSHIP, 6)                                 \
    X(PROPERTY_DEFINITION, UNKNOWN, 0)                                                                       \
    X(PRODUCT_DEFINITION_SHAPE, PROPERTY_DEFINITION, 3)                                                      \
    X(SHAPE_ASPECT, UNKNOWN, 0)                                                                              \
    X(ALL_AROUND_SHAPE_ASPECT, SHAPE_ASPECT, 4)                                                              \
    X(BETWEEN_SHAPE_ASPECT, SHAPE_ASPECT, 4)                                                                 \
    X(DATUM, SHAPE_ASPECT, 4)                                                                                \
    X(COMMON_DATUM, DATUM, 5)                                                                                \
    X(DATUM_FEATURE, SHAPE_ASPECT, 4)                                                                        \
    X(DATUM_TARGET, SHAPE_ASPECT, 4)                                                                         \
    X(PLACED_DATUM_TARGET_FEATURE, DATUM_TARGET, 5)                                                          \
    X(DATUM_SYSTEM, SHAPE_ASPECT, 4)                                                                         \
    X(GENERAL_DATUM_REFERENCE, SHAPE_ASPECT, 4)                                                              \
    X(DATUM_REFERENCE_COMPARTMENT, GENERAL_DATUM_REFERENCE, 6)                                               \
    X(DATUM_REFERENCE_ELEMENT, GENERAL_DATUM_REFERENCE, 6)                                                   \
    X(DATUM_REFERENCE_MODIFIER_WITH_VALUE, UNKNOWN, 0)                                                       \
    X(DATUM_REFERENCE, UNKNOWN, 0)                                                                           \
    X(REFERENCED_MODIFIED_DATUM, DATUM_REFERENCE, 2)                                                         \
    X(TOLERANCE_ZONE, SHAPE_ASPECT, 4)                                                                       \
    X(TOLERANCE_ZONE_FORM, UNKNOWN, 0)                                                                       \
    X(PROJECTED_ZONE_DEFINITION, UNKNOWN, 0)                                                                 \
    X(SHAPE_ASPECT_RELATIONSHIP, UNKNOWN, 0)                                                                 \
    X(SHAPE_ASPECT_DERIVING_RELATIONSHIP, SHAPE_ASPECT_RELATIONSHIP, 4)                                      \
    X(FEATURE_FOR_DATUM_TARGET_RELATIONSHIP, SHAPE_ASPECT_RELATIONSHIP, 4)                                   \
    X(DIMENSIONAL_LOCATION, SHAPE_ASPECT_RELATIONSHIP, 4)                                                    \
    X(DIRECTED_DIMENSIONAL_LOCATION, DIMENSIONAL_LOCATION, 4)                                                \
    X(DIMENSIONAL_LOCATION_WITH_PATH, DIMENSIONAL_LOCATION, 4)                                               \
    X(ANGULAR_LOCATION, DIMENSIONAL_LOCATION, 4)                                                             \
    X(DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE, DATUM_FEATURE, 4)                                             \
    X(DIMENSIONAL_SIZE, UNKNOWN, 0)                                                                          \
    X(DIMENSIONAL_SIZE_WITH_PATH, DIMENSIONAL_SIZE, 2)                                                       \
    X(ANGULAR_SIZE, DIMENSIONAL_SIZE, 2)                                                                     \
    X(DIMENSIONAL_SIZE_WITH_DATUM_FEATURE, DATUM_FEATURE, 4)                                                 \
    X(DIMENSIONAL_CHARACTERISTIC_REPRESENTATION, UNKNOWN, 0)                                                 \
    X(PLUS_MINUS_TOLERANCE, UNKNOWN, 0)                                                                      \
    X(TOLERANCE_VALUE, UNKNOWN, 0)                                                                           \
    X(LIMITS_AND_FITS, UNKNOWN, 0)                                                                           \
    X(TYPE_QUALIFIER, UNKNOWN, 0)                                                                            \
    X(GEOMETRIC_TOLERANCE, UNKNOWN, 0)                                                                       \
    X(GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, GEOMETRIC_TOLERANCE, 4)                                      \
    X(GEOMETRIC_TOLERANCE_WITH_MODIFIERS, GEOMETRIC_TOLERANCE, 4)                                            \
    X(GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_MODIFIERS, 5)                     \
    X(GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT, GEOMETRIC_TOLERANCE, 4)                                         \
    X(GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT, GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT, 5)                  \
    X(MODIFIED_GEOMETRIC_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                                  \
    X(UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                        \
    X(ANGULARITY_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                     \
    X(CIRCULAR_RUNOUT_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                \
    X(COAXIALITY_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                     \
    X(CONCENTRICITY_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                  \
    X(CYLINDRICITY_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                                        \
    X(FLATNESS_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                                            \
    X(LINE_PROFILE_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                   \
    X(PARALLELISM_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                    \
    X(PERPENDICULARITY_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                               \
    X(POSITION_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                       \
    X(ROUNDNESS_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                                           \
    X(STRAIGHTNESS_TOLERANCE, GEOMETRIC_TOLERANCE, 4)                                                        \
    X(SURFACE_PROFILE_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                \
    X(SYMMETRY_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                       \
    X(TOTAL_RUNOUT_TOLERANCE, GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 5)                                   \
    X(GEOMETRIC_TOLERANCE_RELATIONSHIP, UNKNOWN, 0)                                                          \
    X(ITEM_IDENTIFIED_REPRESENTATION_USAGE, UNKNOWN, 0)                                                      \
    X(GEOMETRIC_ITEM_SPECIFIC_USAGE, ITEM_IDENTIFIED_REPRESENTATION_USAGE, 5)                                \
    X(DRAUGHTING_MODEL_ITEM_ASSOCIATION, ITEM_IDENTIFIED_REPRESENTATION_USAGE, 5)                            \
    X(DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER, DRAUGHTING_MODEL_ITEM_ASSOCIATION, 5)              \
    X(PROPERTY_DEFINITION_REPRESENTATION, UNKNOWN, 0)                                                        \
    X(SHAPE_DEFINITION_REPRESENTATION, PROPERTY_DEFINITION_REPRESENTATION, 2)                                \
    X(DOCUMENT, UNKNOWN, 0)                                                                                  \
    X(DOCUMENT_FILE, DOCUMENT, 6)                                                                            \
    X(DOCUMENT_PRODUCT_EQUIVALENCE, UNKNOWN, 0)                                                              \
    X(APPLIED_DOCUMENT_REFERENCE, UNKNOWN, 0)                                                                \
    X(APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT, UNKNOWN, 0)                                                \
    X(EXTERNAL_SOURCE, UNKNOWN, 0)                                                                           \
    X(_REFERENCE, UNKNOWN, 0) /* a line of the reference section, with its address */                        \
    X(STYLED_ITEM, REPRESENTATION_ITEM, 1)                                                                   \
    X(OVER_RIDING_STYLED_ITEM, STYLED_ITEM, 3)                                                               \
    X(CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM, OVER_RIDING_STYLED_ITEM, 4)                                 \
    X(PRESENTATION_STYLE_ASSIGNMENT, UNKNOWN, 0)                                                             \
    X(PRESENTATION_STYLE_BY_CONTEXT, PRESENTATION_STYLE_ASSIGNMENT, 1)                                       \
    X(PRESENTATION_LAYER_ASSIGNMENT, UNKNOWN, 0)                                                             \
    X(SURFACE_STYLE_USAGE, UNKNOWN, 0)                                                                       \
    X(SURFACE_SIDE_STYLE, UNKNOWN, 0)                                                                        \
    X(SURFACE_STYLE_FILL_AREA, UNKNOWN, 0)                                                                   \
    X(SURFACE_STYLE_RENDERING, UNKNOWN, 0)                                                                   \
    X(SURFACE_STYLE_RENDERING_WITH_PROPERTIES, SURFACE_STYLE_RENDERING, 2)                                   \
    X(FILL_AREA_STYLE, UNKNOWN, 0)                                                                           \
    X(FILL_AREA_STYLE_COLOUR, UNKNOWN, 0)                                                                    \
    X(COLOUR_RGB, UNKNOWN, 1)                                                                                \
    X(DRAUGHTING_PRE_DEFINED_COLOUR, UNKNOWN, 0)                                                             \
    X(INVISIBILITY, UNKNOWN, 0)

#define PL_STEP_TYPE_ID(name, supertype, n_inherited) PL_STEP_##name,

typedef enum {
    PL_STEP_UNKNOWN,
    PL_STEP_TYPES(PL_STEP_TYPE_ID) PL_STEP_N_TYPES
} PlStepType;

typedef struct {
    const char *name;
    PlStepType supertype;
    int n_inherited;
} PlStepTypeRow;

extern const PlStepTypeRow pl_step_types[PL_STEP_N_TYPES];

/* `name` is in capitals, and need not end in a zero byte. */
PlStepType pl_step_type_named(const char *name, gsize length);

G_END_DECLS
