!> Puts questions to the graph's modules, and prints each answer after its name. test_graph.py knows what they must be.
program answers
   use minorloop_base_kinds, only: i8
   use minorloop_graph_catalogue, only: catalogue_type, empty_catalogue, number_of, open_catalogue
   use minorloop_graph_demands, only: close_demand, covers, demand_type, nothing_wanted, recurrences_type, &
                                      want_for_pentagon, want_tensor
   use minorloop_graph_identity, only: identify, longest_key, loop_names_type, name_leg, name_line, placement_type
   use minorloop_graph_pinches, only: lay_out, layout_type, list_lines, second_spare, with_lines
   use minorloop_graph_sharing, only: adopt_node, claim_node, find_relabelling, graph_type, lessons_per_size, look_up
   implicit none(type, external)
   !> The invariants of a box with light-like legs, as names, between the lines 01, 02, 12, 03, 13 and 23.
   integer, parameter :: light_like(6) = [0, 1, 0, 0, 2, 0], generic(6) = [1, 2, 3, 4, 5, 6]

   call ask_catalogue()
   call ask_identity()
   call ask_demands()
   call ask_sharing()
contains
   subroutine answer(name, numbers)
      character(len=*), intent(in) :: name
      integer, intent(in) :: numbers(:)

      print "(a, ':', *(1x, i0))", name, numbers
   end subroutine answer

   subroutine answer_demand(name, demand)
      character(len=*), intent(in) :: name
      type(demand_type), intent(in) :: demand

      call answer(name, [demand%lowest, int(demand%degree(demand%lowest:demand%highest))])
   end subroutine answer_demand

   type(loop_names_type) function named(masses, invariants) result(loop)
      integer, intent(in) :: masses(0:), invariants(:)
      integer :: i, j

      do j = 0, size(masses) - 1
         call name_line(loop, j, int(masses(j), i8))
         do i = 0, j - 1
            call name_leg(loop, i, j, int(invariants(j*(j - 1)/2 + i + 1), i8))
         end do
      end do
   end function named

   !> All lists get the same hash, and the table grows several times.
   subroutine ask_catalogue()
      type(catalogue_type) :: catalogue
      integer :: numbers(40), i

      if (.not. open_catalogue(catalogue, 20, 2)) return
      do i = 0, 39
         numbers(i + 1) = number_of(catalogue, 1 + mod(i, 2), [int(mod(i, 20)/2, i8), 0_i8], 7_i8)
      end do
      call answer("numbers", numbers)
      call empty_catalogue(catalogue)
      call answer("number after emptying", [number_of(catalogue, 1, [5_i8], 7_i8)])
   end subroutine ask_catalogue

   subroutine ask_identity()
      type(catalogue_type) :: catalogue

      if (.not. open_catalogue(catalogue, 100, longest_key(4))) return
      call count_new(catalogue, "generic box", named([1, 2, 3, 4], generic))
      call count_new(catalogue, "the same backwards", named([4, 3, 2, 1], [6, 5, 3, 4, 2, 1]))
      call count_new(catalogue, "the same but for one invariant", named([1, 2, 3, 4], [1, 7, 3, 4, 5, 6]))
      call count_new(catalogue, "light by light", named([9, 9, 9, 9], light_like))
      call count_new(catalogue, "the same crossed", named([9, 9, 9, 9], [0, 1, 0, 0, 3, 0]))
   end subroutine ask_identity

   !> The new nodes of a box, by their number of lines.
   subroutine count_new(catalogue, name, loop)
      type(catalogue_type), intent(inout) :: catalogue
      character(len=*), intent(in) :: name
      type(loop_names_type), intent(in) :: loop
      type(placement_type) :: placement
      integer :: new(4), lines, subset, before

      do lines = 1, 4
         before = catalogue%count
         do subset = 1, 15
            if (btest(with_lines(0, lines), subset)) placement = identify(catalogue, loop, subset)
         end do
         new(lines) = catalogue%count - before
      end do
      call answer(name, new)
   end subroutine count_new

   subroutine ask_demands()
      type(demand_type) :: box, of_each, lesser
      type(layout_type) :: layout
      integer :: scalars(2), lowest_used, last

      box = nothing_wanted
      call want_tensor(box, 4, 4)
      call answer_demand("box of rank 4", box)
      call list_lines(layout, 15, all_variables=.false.)
      last = 0
      call lay_out(box, layout%variables, last, layout%offset)
      call answer("its entries", [last])
      lesser = nothing_wanted
      call want_for_pentagon(lesser, 4)
      call answer_demand("box of a pentagon of rank 4", lesser)
      call answer("covers", merge(1, 0, [covers(box, lesser), covers(lesser, box)]))
      call close_demand(box, 4, recurrences_type(.true., .true., .false., 0), lowest_used, of_each, scalars)
      call answer_demand("its triangles", of_each)
      call answer("their scalars", scalars)
   end subroutine ask_demands

   !> One bubble comes with rank 2, again, with its lines exchanged, and then with rank 3.
   subroutine ask_sharing()
      type(graph_type) :: graph
      type(layout_type) :: layout
      integer :: place(0:5)

      if (.not. open_catalogue(graph%catalogue, 4, longest_key(4))) return
      allocate (graph%node(4))
      allocate (graph%lesson(5*lessons_per_size), source=nothing_wanted)
      graph%entries = second_spare
      graph%loop_kind = 0
      call meet(graph, "first", [1, 2], 2, layout)
      call claim_node(graph, 3, layout)
      call meet(graph, "again", [1, 2], 2, layout)
      call answer("adopted again", [merge(1, 0, adopt_node(graph, 3, layout))])
      call meet(graph, "exchanged", [2, 1], 2, layout)
      call answer("adopted exchanged", [merge(1, 0, adopt_node(graph, 3, layout))])
      call find_relabelling(graph, 3, layout, layout%offset, place)
      call answer("relabelling", place)
      call meet(graph, "higher", [1, 2], 3, layout)
      call empty_catalogue(graph%catalogue)
      call meet(graph, "at the next point", [3, 4], 2, layout)
      call answer_demand("its demand", layout%demand)
   end subroutine ask_sharing

   subroutine meet(graph, name, masses, rank, layout)
      type(graph_type), intent(inout) :: graph
      character(len=*), intent(in) :: name
      integer, intent(in) :: masses(2), rank
      type(layout_type), intent(out) :: layout

      graph%loop = named(masses, [5])
      graph%placed = 0
      call list_lines(layout, 3, all_variables=.true.)
      layout%demand = nothing_wanted
      call want_tensor(layout%demand, 2, rank)
      call answer("known "//name, [merge(1, 0, look_up(graph, 3, layout%demand))])
   end subroutine meet
end program answers
