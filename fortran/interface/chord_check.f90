!> Whether the chords of a batch give its invariants.
module minorloop_interface_chord_check
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_funloc, c_loc, c_ptr
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: first_line, max_lines, second_line
   use minorloop_base_request, only: batch_type, request_type, small_masses_of
   use minorloop_evaluation_machine, only: run_vector_code
   use minorloop_momenta_four_vectors, only: minkowski_square, mismatch_limit
   implicit none(type, external)
   private
   public :: chords_contradict

   type :: job_type
      real(dp), pointer, contiguous :: small_masses(:) => null()
      type(batch_type) :: batch
      logical :: contradict = .false.
   end type job_type

contains

   logical function chords_contradict(request, batch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      type(job_type), target :: job

      job%small_masses => small_masses_of(request)
      job%batch = batch
      call run_vector_code(c_funloc(check_points), c_loc(job)) ! the caller may trap on NaN or overflow
      chords_contradict = job%contradict
   end function chords_contradict

   subroutine check_points(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      integer(i8) :: point, with_chords, with_invariants

      call c_f_pointer(context, job)
      with_chords = size(job%batch%chords, 3, i8)
      with_invariants = size(job%batch%invariants, 2, i8)
      do point = 1, max(with_chords, with_invariants)
         job%contradict = contradict(job%small_masses, job%batch%chords(:, :, min(point, with_chords)), &
                                     job%batch%invariants(:, min(point, with_invariants)))
         if (job%contradict) return
      end do
   end subroutine check_points

   !> NaN or infinity is no contradiction: it spoils only its own point. A small mass may stand for zero.
   pure logical function contradict(small_masses, chords, invariants)
      real(dp), intent(in), contiguous :: small_masses(:), chords(:, :), invariants(:)
      real(dp) :: k(0:3, 0:max_lines - 1), gap(0:3), largest, worst, miss, all_misses
      integer :: lines, at

      lines = size(chords, 2) + 1
      k(:, 0) = 0
      largest = 0
      do at = 1, lines - 1
         k(:, at) = chords(:4, at)
         largest = max(largest, sum(k(:, at)**2))
      end do
      worst = 0
      all_misses = 0
      do at = 1, size(invariants)
         gap = k(:, first_line(at, lines)) - k(:, second_line(at, lines))
         miss = abs(minkowski_square(gap) - invariants(at))
         if (any(small_masses == invariants(at))) miss = min(miss, abs(minkowski_square(gap)))
         largest = max(largest, abs(invariants(at)))
         worst = max(worst, miss)
         all_misses = all_misses + miss
      end do
      contradict = worst > mismatch_limit*largest .and. all_misses <= huge(miss)
      ! The squares of finite chords can overflow, and then no invariant is theirs.
      if (largest > huge(miss)) contradict = all(abs(chords) <= huge(miss)) .and. all(abs(invariants) <= huge(miss))
   end function contradict
end module minorloop_interface_chord_check
