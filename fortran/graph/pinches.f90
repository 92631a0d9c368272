!> The sub-integrals of one loop, as far as integers describe them. Each keeps a subset of the loop's lines and is
!> named by their bits; a pinch takes one line away. A set of sub-integrals has a bit for each such name.
module minorloop_graph_pinches
   use minorloop_base_kinds, only: i8
   use minorloop_base_labels, only: max_lines, max_part_lines
   use minorloop_graph_demands, only: demand_type, deepest_level, highest_level
   use minorloop_graph_monomials, only: up_to_degree, of_degree
   implicit none(type, external)
   private
   public :: list_lines, lay_out, table_length, first_of_degree

   integer, parameter, public :: most_subsets = 2**max_lines - 1
   !> A set has the sub-integral 64 w + b in the bit b of its word w. Up to six lines, that is the first.
   integer, parameter, public :: last_word(max_lines) = [0, 0, 0, 0, 0, 0, 1, 3]
   integer :: subset, word, kept
   integer, parameter :: lines_of(0:most_subsets) = [(popcnt(subset), subset=0, most_subsets)]
   integer(i8), parameter :: bit(0:63) = [(shiftl(1_i8, subset), subset=0, 63)]
   !> (word, lines): the set of the sub-integrals with so many lines.
   integer(i8), parameter, public :: with_lines(0:3, max_lines) = reshape( &
      [((iany(bit, lines_of(:63) + popcnt(word) == kept), word=0, 3), kept=1, max_lines)], [4, max_lines])
   !> Counts the sub-integrals with the same number of lines from 1, by their names.
   integer, parameter, public :: number_in_size(most_subsets) = &
      [(count(lines_of(:subset) == popcnt(subset)), subset=1, most_subsets)]
   !> By the number of lines of a loop.
   integer, parameter, public :: pentagon_count(max_lines) = [0, 0, 0, 0, 1, 6, 21, 56]

   !> The first entries of a pool of moments: one that is always zero, and two for intermediate results.
   integer, parameter, public :: zero_entry = 0, first_spare = 1, second_spare = 2

   !> The routes by which a sub-integral gets its moments.
   integer, parameter, public :: scaleless = 1 !< F = 0
   integer, parameter, public :: degenerate = 2 !< the Gram and the Cayley determinant both vanish
   integer, parameter, public :: by_recurrences = 3 !< or by quadrature, where F is nearly constant
   integer, parameter, public :: closed_form = 4 !< D0 alone
   integer, parameter, public :: undecided = 5 !< the arithmetic is too short to find the route
   integer, parameter, public :: by_inverse_cayley = 6 !< a pentagon from its boxes, or a hexagon from its pentagons

   !> What its parents need to know of a sub-integral, beside its moments.
   type, public :: traits_type
      integer :: route
      logical :: has_cayley !< its Cayley determinant does not vanish
      logical :: regular !< it has a Cayley determinant, or is a soft or collinear triangle
      logical :: regular_within !< so is each triangle and box that it holds, itself included
   end type traits_type

   type, public :: layout_type
      type(demand_type) :: demand
      type(traits_type) :: traits
      integer :: lines
      !> The Feynman parameters whose powers are kept: those of all its lines, or of all but the first.
      integer :: variables
      integer :: line(0:max_part_lines - 1) !< of the loop, in the order of its tables
      integer :: pinch(0:max_part_lines - 1) !< the sub-integral without each line
      !> With mass regulators: the entry of the pool with what its mass-singular moments gain from them, and the
      !> highest pole that is then left. The zero entry if they gain nothing.
      integer :: regulator, regulated_order
      integer :: lowest_used !< the levels below it serve only to start an expansion
      integer :: offset(deepest_level:highest_level) !< where the table of each level starts in the pool
   end type layout_type

contains

   !> The loop momentum is that of line 0, so its Feynman parameter occurs in no coefficient. A sub-integral that
   !> other loops share keeps `all_variables`, and then serves whichever line they start from.
   pure subroutine list_lines(layout, subset, all_variables)
      type(layout_type), intent(inout) :: layout
      integer, value, intent(in) :: subset
      logical, value, intent(in) :: all_variables
      integer :: rest, i

      rest = subset
      i = 0
      do while (rest /= 0)
         layout%line(i) = trailz(rest)
         layout%pinch(i) = ibclr(subset, layout%line(i))
         rest = iand(rest, rest - 1)
         i = i + 1
      end do
      layout%lines = i
      layout%variables = i - merge(0, iand(subset, 1), all_variables)
   end subroutine list_lines

   !> Puts the tables for a demand after the entry `last` of the pool, and moves that on.
   pure subroutine lay_out(demand, variables, last, offset)
      type(demand_type), intent(in) :: demand
      integer, value, intent(in) :: variables
      integer, intent(inout) :: last
      integer, intent(inout) :: offset(deepest_level:highest_level)
      integer :: level, next

      next = last + 1
      !GCC$ novector
      do level = demand%lowest, demand%highest
         offset(level) = next
         next = next + up_to_degree(demand%degree(level), variables)
      end do
      last = next - 1
   end subroutine lay_out

   pure integer function table_length(layout, level)
      type(layout_type), intent(in) :: layout
      integer, value, intent(in) :: level

      table_length = up_to_degree(layout%demand%degree(level), layout%variables)
   end function table_length

   !> Where the moments of one level and degree start that have powers of the last `variables` only. Those without the
   !> first variable are the last of each degree, in the order of a table that lacks it.
   pure integer function first_of_degree(layout, level, degree, variables) result(entry)
      type(layout_type), intent(in) :: layout
      integer, value, intent(in) :: level, degree, variables

      entry = layout%offset(level) + up_to_degree(degree, layout%variables) - of_degree(degree, variables)
   end function first_of_degree
end module minorloop_graph_pinches
