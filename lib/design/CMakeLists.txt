ramify_library(design breeding.cpp contact_sheet.cpp genes.cpp mutation.cpp portrait.cpp
               preview.cpp stroke_bins.cpp tree_draft.cpp)
target_link_libraries(ramify_design PUBLIC ramify_render)
