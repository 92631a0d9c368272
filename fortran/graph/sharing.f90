!> The graph of sub-integrals that several loops share. A node is one distinct sub-integral, and an edge is a pinch.
!> The loops come one after another: the first that needs a node computes it, and the others take its moments.
module minorloop_graph_sharing
   use minorloop_base_assertions, only: checked, assert
   use minorloop_base_kinds, only: i8
   use minorloop_base_labels, only: max_lines, max_part_lines
   use minorloop_graph_catalogue, only: catalogue_type, mixed
   use minorloop_graph_demands, only: demand_type, covers, merge_demands, deepest_level, highest_level
   use minorloop_graph_identity, only: loop_names_type, placement_type, identify
   use minorloop_graph_monomials, only: first_monomial, up_to_degree, last_variable, lowered, raised
   use minorloop_graph_pinches, only: layout_type, traits_type, most_subsets, lay_out
   implicit none(type, external)
   private
   public :: look_up, claim_node, adopt_node, find_relabelling

   !> How many lessons a graph keeps for each number of lines. A power of two.
   integer, parameter, public :: lessons_per_size = 2048

   type, public :: node_type
      type(demand_type) :: demand !< what it holds; until then, what all its loops are expected to want
      type(traits_type) :: traits
      integer :: before !< the entry of the pool before its tables, or 0 until it has any
      integer :: variables
      integer :: position(0:max_part_lines - 1) !< where each of its lines, in its own order, stands in its tables
      integer :: lesson !< which it writes if it was computed too short, or 0
   end type node_type

   type, public :: graph_type
      type(node_type), allocatable :: node(:)
      integer :: entries !< the last of the pool that belongs to a node
      integer :: expected_entries = 0 !< in the end, if that is known
      type(placement_type) :: placement(most_subsets) !< of the loop at hand
      !> The set of its sub-integrals whose placement is known. Beyond six lines, all must be.
      integer(i8) :: placed

      ! The rest serves a caller who cannot say beforehand which loops will come.
      type(catalogue_type) :: catalogue
      type(loop_names_type) :: loop
      integer(i8) :: loop_kind !< a hash of what the loop at hand keeps from one phase-space point to the next
      !> What later loops wanted of a node that was first met at the same place in the same kind of loop.
      type(demand_type), allocatable :: lesson(:)
   end type graph_type

contains

   !> Whether the graph holds all that is wanted of a sub-integral. If not, the demand grows by what others will want.
   logical function look_up(graph, subset, demand) result(known)
      type(graph_type), intent(inout) :: graph
      integer, value, intent(in) :: subset
      type(demand_type), intent(inout) :: demand

      if (.not. btest(graph%placed, iand(subset, 63))) call place(graph, subset)
      associate (node => graph%node(graph%placement(subset)%node))
         known = node%before > 0
         if (known) then
            known = covers(node%demand, demand)
            if (known) return
            if (node%lesson > 0) call merge_demands(graph%lesson(node%lesson), demand)
         end if
         call merge_demands(demand, node%demand)
      end associate
   end function look_up

   subroutine place(graph, subset)
      type(graph_type), intent(inout) :: graph
      integer, value, intent(in) :: subset
      integer :: earlier

      earlier = graph%catalogue%count
      if (checked) call assert(earlier < size(graph%node), "the graph has room for a node")
      graph%placement(subset) = identify(graph%catalogue, graph%loop, subset)
      graph%placed = ibset(graph%placed, subset)
      if (graph%catalogue%count == earlier) return
      associate (node => graph%node(earlier + 1))
         node%before = 0
         node%lesson = lessons_per_size*popcnt(subset) - int(iand(mixed(graph%loop_kind, int(subset, i8)), &
                                                                  lessons_per_size - 1_i8))
         node%demand = graph%lesson(node%lesson)
      end associate
   end subroutine place

   !> Gives a sub-integral that is about to be computed its tables among those of the graph.
   pure subroutine claim_node(graph, subset, layout)
      type(graph_type), intent(inout) :: graph
      integer, value, intent(in) :: subset
      type(layout_type), intent(inout) :: layout
      integer :: position_of(0:max_lines - 1), i

      !GCC$ novector
      do i = 0, layout%lines - 1
         position_of(layout%line(i)) = i
      end do
      associate (node => graph%node(graph%placement(subset)%node))
         !GCC$ novector
         do i = 0, layout%lines - 1
            node%position(i) = position_of(graph%placement(subset)%line(i))
         end do
         node%demand = layout%demand
         node%variables = layout%variables
         node%before = graph%entries
      end associate
      call lay_out(layout%demand, layout%variables, graph%entries, layout%offset)
   end subroutine claim_node

   !> Lets a known sub-integral read the node's tables, unless its parents need them with the lines in another order.
   !> A pentagon's parent takes any order.
   logical function adopt_node(graph, subset, layout) result(adopted)
      type(graph_type), intent(in) :: graph
      integer, value, intent(in) :: subset
      type(layout_type), intent(inout) :: layout
      integer :: i, last

      associate (node => graph%node(graph%placement(subset)%node), line => graph%placement(subset)%line)
         adopted = .true.
         !GCC$ novector
         do i = 0, layout%lines - 1
            if (layout%lines == 5) layout%line(node%position(i)) = line(i)
            adopted = adopted .and. layout%line(node%position(i)) == line(i)
         end do
         if (.not. adopted) return
         layout%variables = node%variables
         last = node%before
         call lay_out(node%demand, node%variables, last, layout%offset)
      end associate
   end function adopt_node

   !> Where the node keeps the moments of a sub-integral that could not adopt it.
   pure subroutine find_relabelling(graph, subset, layout, offset, place)
      type(graph_type), intent(in) :: graph
      integer, value, intent(in) :: subset
      type(layout_type), intent(in) :: layout
      integer, intent(inout) :: offset(deepest_level:highest_level) !< of the node's tables
      integer, intent(out) :: place(0:*) !< there, of each monomial that is wanted
      integer :: variable_of(0:max_lines - 1), image(max_lines), first, at, i, last

      associate (node => graph%node(graph%placement(subset)%node))
         if (checked) call assert(node%variables == layout%lines, "a node that is relabelled has all its variables")
         last = node%before
         call lay_out(node%demand, node%variables, last, offset)
         !GCC$ novector
         do i = 0, layout%lines - 1
            variable_of(graph%placement(subset)%line(i)) = node%position(i) + 1
         end do
      end associate
      !GCC$ novector
      do i = 1, layout%lines
         image(i) = variable_of(layout%line(i - 1))
      end do
      first = first_monomial(layout%lines)
      place(0) = 0
      do at = 1, up_to_degree(maxval(layout%demand%degree(layout%demand%lowest:layout%demand%highest)), layout%lines) &
              - 1
         i = last_variable(first + at)
         place(at) = raised(image(i), first + place(lowered(i, first + at)))
      end do
   end subroutine find_relabelling
end module minorloop_graph_sharing
