!> The coefficients of five to seven lines, which are not unique, as COLLIER's clients expect them.
!>
!> Both formulas are products of polynomials in v.v and y_i = k_i.v, for a vector v on every index. Divided by r!, the
!> tensor of rank r is the sum of its coefficients times (v.v/2)**p/p! prod_i y_i**a_i/a_i!. So a factor y_i raises a_i
!> and multiplies the coefficient by the new a_i, and a factor v.v/2 does the same with p.
module minorloop_stand_ins_collier_many_lines
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_ptr, c_size_t
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: label_count
   use minorloop_base_status, only: status_bad_invariants, status_ok, status_out_of_memory
   use minorloop_stand_ins_collier_pinches, only: group_errors, leave_out, pinch_type, set_rank_errors, take_pinch
   use minorloop_stand_ins_integrals, only: integral, signed_minor
   use minorloop_stand_ins_positions, only: advance, label_type, position_with
   use minorloop_stand_ins_record, only: begin_record, has_values, holds, measure_ranks, most_labels, &
                                         of_coefficients, record_type
   use minorloop_stand_ins_threads, only: collier_memory, thread_memory, thread_type
   implicit none(type, external)
   private
   public :: converted_coefficients

   real(dp), parameter :: no_chords(0) = 0
   integer, parameter :: no_lines(0) = 0
   !> Of the terms.
   real(dp), parameter :: tightest_tolerance = 1.0e-15_dp
   !> Of a ratio of two minors and the sums that it enters.
   real(dp), parameter :: rounding = 8*epsilon(1.0_dp)

   !> Six lines of a loop, with their b and alpha.
   type :: six_lines_type
      integer :: line(0:5)
      complex(dp) :: b(0:5), alpha(0:5, 5)
      !> The sum of the b_s vanishes only as far as the invariants are those of four-dimensional chords.
      real(dp) :: mismatch = rounding
   end type six_lines_type

   !> What a thread keeps for each number of lines.
   type :: level_type
      type(record_type) :: record
      real(dp) :: errors(most_labels) !< absolute, by label
      type(pinch_type) :: pinch
   end type level_type

contains

   !> As `integral` does it, for five to seven lines and a rank up to one more than that.
   recursive function converted_coefficients(thread, lines, rank, invariants, masses, mu2, tolerance, &
                                             small_masses) result(record)
      type(thread_type), intent(inout) :: thread
      integer, intent(in) :: lines, rank
      real(dp), intent(in) :: invariants(*), mu2, tolerance, small_masses(:)
      complex(dp), intent(in) :: masses(*)
      type(record_type), pointer :: record
      type(level_type), pointer :: levels(:)
      type(c_ptr) :: address
      type(six_lines_type) :: six
      real(dp) :: terms_tolerance, error

      if (lines == 5 .and. rank < 2) then
         record => integral(thread, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance, &
                            small_masses)
         return
      end if
      record => null()
      address = thread_memory(thread, collier_memory, 3*storage_size(levels, c_size_t)/8)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, levels, [3])
      record => levels(lines - 4)%record
      if (holds(record, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance, &
                small_masses)) return
      call begin_record(record, of_coefficients, lines, rank, no_chords, invariants, masses, mu2, tolerance, &
                        small_masses)
      if (lines > 5) then
         record%status = status_bad_invariants
         if (.not. found_six_lines(record, six)) return
      end if
      associate (errors => levels(lines - 4)%errors, pinch => levels(lines - 4)%pinch)
         terms_tolerance = tolerance
         do
            pinch%worst = 0
            if (lines == 5) call convert_pentagon(thread, terms_tolerance, record, errors, pinch)
            if (lines > 5) call cancel_propagators(thread, terms_tolerance, six, record, errors, pinch)
            if (.not. has_values(record)) return
            call set_rank_errors(record, errors)
            error = maxval(record%error(:rank))
            ! The terms cancel too much. They are asked for what is missing, as far as that can help.
            associate (reached => min(pinch%worst, terms_tolerance), least => max(six%mismatch, tightest_tolerance))
               if (error <= tolerance .or. .not. reached > 2*least) exit
               terms_tolerance = max(reached*(tolerance/error)/8, least)
            end associate
         end do
      end associate
      call measure_ranks(record)
   end function converted_coefficients

   !> If the pinch has no values, the whole gets its status.
   recursive subroutine find_pinch(thread, whole, line, rank, tolerance, pinch)
      type(thread_type), intent(inout) :: thread
      type(record_type), intent(inout) :: whole
      integer, intent(in) :: line, rank
      real(dp), intent(in) :: tolerance
      type(pinch_type), intent(inout) :: pinch
      type(record_type), pointer :: found
      real(dp) :: invariants(15)
      complex(dp) :: masses(6)

      call leave_out(whole, line, invariants, masses)
      if (whole%lines == 7) then
         found => converted_coefficients(thread, 6, rank, invariants, masses, whole%mu2, tolerance, &
                                         whole%small_masses(:whole%small_count))
      else
         found => integral(thread, of_coefficients, whole%lines - 1, rank, no_chords, invariants, masses, whole%mu2, &
                           tolerance, whole%small_masses(:whole%small_count))
      end if
      whole%status = status_out_of_memory
      if (associated(found)) whole%status = found%status
      if (has_values(whole)) call take_pinch(found, line, pinch)
   end subroutine find_pinch

   !> COLLIER's pentagon of rank r is ours less (r - 1) N W(r - 2). W is the box without line 0 in D + 2 dimensions, as
   !> in docs/conventions.md, and in signed minors N = [sum_ij (i;j) y_i y_j - () v.v/2]/(0;0), which vanishes for a
   !> four-dimensional v.
   subroutine convert_pentagon(thread, tolerance, record, errors, box)
      type(thread_type), intent(inout) :: thread
      real(dp), intent(in) :: tolerance
      type(record_type), intent(inout) :: record
      real(dp), intent(out) :: errors(:) !< absolute, by label
      type(pinch_type), intent(inout) :: box
      !> What stands for the ultraviolet 1/eps of W, by the rank of the pentagon.
      real(dp), parameter :: uv_replacement(4:6) = [0.5_dp, -0.5_dp, 0.0_dp]
      type(record_type), pointer :: ours
      type(label_type) :: label
      complex(dp) :: masses(5), cayley, metric, chords(4, 4), w
      real(dp) :: invariants(10), w_error
      integer :: at, with_metric, rank, pairs, i, j

      ours => integral(thread, of_coefficients, 5, record%rank, no_chords, record%invariants, record%masses, &
                       record%mu2, tolerance, record%small_masses(:record%small_count))
      record%status = status_out_of_memory
      if (associated(ours)) record%status = ours%status
      if (.not. has_values(record)) return
      record%values(:, :record%count) = ours%values(:, :record%count)
      record%uv(:record%count) = ours%uv(:record%count)
      call group_errors(ours, errors)
      box%worst = maxval(ours%error(:ours%rank))
      invariants = record%invariants(:10)
      masses = record%masses(:5)
      call take_limit(record, invariants, masses)
      cayley = signed_minor(5, invariants, masses, [0], [0])
      if (cayley == 0) return ! COLLIER's set does not exist; ours gives the right tensor
      metric = -signed_minor(5, invariants, masses, no_lines, no_lines)/cayley
      do j = 1, 4
         do i = 1, j
            chords(i, j) = merge(1, 2, i == j)*signed_minor(5, invariants, masses, [i + 1], [j + 1])/cayley
         end do
      end do
      call find_pinch(thread, record, 0, record%rank, tolerance, box)
      if (.not. has_values(record)) return
      label = label_type()
      do at = 1, label_count(5, record%rank - 2)
         ! Two more dimensions are one more metric factor and a factor -2. Such a box has no infrared pole.
         with_metric = position_with(4, label, [0, 0])
         rank = label%rank + 2
         pairs = (rank - label%degree)/2
         w = box%values(0, with_metric)
         if (pairs >= 2) w = w + uv_replacement(rank)*box%values(1, with_metric)
         w = 2*w/rank
         w_error = 3*box%errors(with_metric)/rank + rounding*abs(w)
         call add(with_metric, metric*pairs)
         do j = 1, 4
            do i = 1, j
               call add(position_with(4, label, [i, j]), chords(i, j)*((count(label%indices == j) + 1) &
                                                                       *count([label%indices, i, j] == i)))
            end do
         end do
         call advance(4, label)
      end do
   contains
      subroutine add(place, factor)
         integer, intent(in) :: place
         complex(dp), intent(in) :: factor

         record%values(0, place) = record%values(0, place) + factor*w
         errors(place) = errors(place) + abs(factor)*w_error
      end subroutine add
   end subroutine convert_pentagon

   !> Five chords in four dimensions are dependent. So with the b and alpha of any six lines, as for the pentagon in
   !> docs/conventions.md, T0 = -sum_s b_s T_s(0) and T(r) = sum_s alpha_s T_s(r - 1). T_s lacks the line s.
   recursive subroutine cancel_propagators(thread, tolerance, six, record, errors, pinch)
      type(thread_type), intent(inout) :: thread
      real(dp), intent(in) :: tolerance
      type(six_lines_type), intent(in) :: six
      type(record_type), intent(inout) :: record
      real(dp), intent(out) :: errors(:) !< absolute, by label
      type(pinch_type), intent(inout) :: pinch
      type(label_type) :: own, label
      real(dp) :: term_error
      integer :: chords, own_chords, s, at, i

      record%values(:, :record%count) = 0
      record%uv(:record%count) = 0
      errors(:record%count) = 0
      chords = record%lines - 1
      do s = 0, 5
         call find_pinch(thread, record, six%line(s), max(record%rank - 1, 0), tolerance, pinch)
         if (.not. has_values(record)) return
         own_chords = merge(chords, chords - 1, s == 0)
         own = label_type()
         do at = 1, label_count(own_chords + 1, max(record%rank - 1, 0))
            term_error = pinch%errors(at) + six%mismatch*maxval(size_of(pinch%values(:, at)))
            if (at == 1) call add(1, -six%b(s))
            label = own
            if (s > 0) where (own%indices >= six%line(s)) label%indices = own%indices + 1
            do i = 1, merge(5, 0, record%rank > 0)
               call add(position_with(chords, label, six%line(i:i)), &
                        six%alpha(s, i)*(count(label%indices == six%line(i)) + 1)/(label%rank + 1))
            end do
            call advance(own_chords, own)
         end do
      end do
   contains
      subroutine add(place, factor)
         integer, intent(in) :: place
         complex(dp), intent(in) :: factor

         record%values(:, place) = record%values(:, place) + factor*pinch%values(:, at)
         errors(place) = errors(place) + size_of(factor)*term_error
      end subroutine add
   end subroutine cancel_propagators

   !> Of seven lines, the six with line 0 whose b is smallest. None are found if their Cayley determinants vanish.
   logical function found_six_lines(record, six) result(found)
      type(record_type), intent(in) :: record
      type(six_lines_type), intent(out) :: six
      real(dp) :: invariants(15), least
      complex(dp) :: masses(6), cayley, b(0:5)
      integer :: left_out, s, i

      found = .false.
      least = huge(least)
      do left_out = merge(1, 6, record%lines == 7), 6
         if (record%lines == 7) then
            call leave_out(record, left_out, invariants, masses)
         else
            invariants = record%invariants(:15)
            masses = record%masses(:6)
         end if
         call take_limit(record, invariants, masses)
         cayley = signed_minor(6, invariants, masses, [0], [0])
         if (.not. abs(cayley) > 0) cycle
         do s = 0, 5
            b(s) = -signed_minor(6, invariants, masses, [0], [s + 1])/cayley
         end do
         if (.not. sum(abs(b)) < least) cycle
         found = .true.
         least = sum(abs(b))
         six%b = b
         six%mismatch = rounding + abs(sum(b))/(least + tiny(least))
         do s = 0, 5
            six%line(s) = merge(s, s + 1, s < left_out)
            do i = max(s, 1), merge(5, 0, record%rank > 0)
               six%alpha(s, i) = signed_minor(6, invariants, masses, [0, s + 1], [0, i + 1])/cayley
               if (s > 0) six%alpha(i, s) = six%alpha(s, i)
            end do
         end do
      end do
   end function found_six_lines

   !> At least the modulus.
   elemental real(dp) function size_of(z)
      complex(dp), intent(in) :: z

      size_of = abs(z%re) + abs(z%im)
   end function size_of

   !> Minors do not see a mass regulator.
   pure subroutine take_limit(record, invariants, masses)
      type(record_type), intent(in) :: record
      real(dp), intent(inout) :: invariants(:)
      complex(dp), intent(inout) :: masses(:)
      integer :: at

      do at = 1, record%small_count
         where (invariants == record%small_masses(at)) invariants = 0
         where (masses == record%small_masses(at)) masses = 0
      end do
   end subroutine take_limit
end module minorloop_stand_ins_collier_many_lines
